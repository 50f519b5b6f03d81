package org.jqdisc;

import java.util.Objects;
import org.jqdisc.unit.LinkLayer;

/**
 * What a packet counts as in a qdisc, where that is not its length: tc's {@code stab}.
 *
 * @param overhead bytes added to each packet; may be negative
 * @param mpu the least that a packet counts as, in bytes
 * @param mtu the largest packet that the table covers, or 0 for 2047 bytes
 * @param slots the number of entries in the table, or 0 for 512
 */
public record SizeTable(LinkLayer linkLayer, int overhead, int mpu, int mtu, int slots) {
    /** The most entries that fit the netlink attribute in which a table travels. */
    public static final int MAX_SLOTS = 32_748;

    /** Checks the sizes. */
    public SizeTable {
        Objects.requireNonNull(linkLayer);
        if (mpu < 0 || mtu < 0 || slots < 0 || slots > MAX_SLOTS) {
            throw new IllegalArgumentException("stab: mpu and mtu are from 0 to " + Integer.MAX_VALUE
                    + " and tsize is from 0 to " + MAX_SLOTS + "; change them to fit");
        }
    }
}
