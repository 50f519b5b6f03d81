package org.jqdisc.internal.valuetype;

import org.jqdisc.unit.LinkLayer;

/** How many bytes a packet takes on a link. */
public final class Framing {
    public static final Choice<LinkLayer> LINK_LAYER = Choice.of(LinkLayer.ETHERNET, "e[thernet]", 1)
            .or(LinkLayer.ATM, "a[tm]", 2)
            .or(LinkLayer.ATM, "ad[sl]", 2)
            .or(LinkLayer.UNSPECIFIED, "unspec", 0);

    private static final int ATM_CELL = 53;
    private static final int ATM_PAYLOAD = 48;

    private Framing() {}

    public static long onWire(long bytes, long leastBytes, LinkLayer linkLayer) {
        long padded = Math.max(bytes, leastBytes);
        return linkLayer == LinkLayer.ATM ? (padded + ATM_PAYLOAD - 1) / ATM_PAYLOAD * ATM_CELL : padded;
    }
}
