package org.jqdisc.tests.tc;

import org.jqdisc.netlink.Payload;

/** Finds the tables of transmission times in a request, at whatever depth they are. */
public final class RateTables {
    private static final int TABLE_BYTES = 1024;
    private static final int HEADER_BYTES = 4;

    private RateTables() {}

    /** tc's request with our rate tables, once those are seen to differ only by {@link Profiles#TICK_ROUNDING}. */
    public static Payload withOurRounding(Payload theirs, Payload ours) {
        byte[] bytes = theirs.toByteArray();
        for (int at = HEADER_BYTES; at + TABLE_BYTES <= Math.min(theirs.size(), ours.size()); at += HEADER_BYTES) {
            if (theirs.u16(at - HEADER_BYTES) == HEADER_BYTES + TABLE_BYTES
                    && Profiles.within(Profiles.TICK_ROUNDING)
                            .test(ours.slice(at, TABLE_BYTES), theirs.slice(at, TABLE_BYTES))) {
                System.arraycopy(ours.toByteArray(), at, bytes, at, TABLE_BYTES);
                at += TABLE_BYTES;
            }
        }
        return Payload.of(bytes, theirs.order());
    }
}
