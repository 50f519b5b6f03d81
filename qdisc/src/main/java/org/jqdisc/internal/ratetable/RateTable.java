package org.jqdisc.internal.ratetable;

import org.jqdisc.internal.valuetype.Framing;
import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.LinkLayer;
import org.jspecify.annotations.Nullable;

/** The ticks that a packet takes to send, by its size in cells. */
record RateTable(long bytesPerSecond, int cellLog, long mpu, LinkLayer linkLayer, Payload ticks) {
    private static final int CELLS = 256;
    private static final int DEFAULT_MTU = 2047;

    /** A class's ceiling is often its rate, and its neighbours often have that rate too. */
    private static volatile @Nullable RateTable last;

    /** The least power of two of a cell with which the table reaches the mtu. */
    static int cellLogFor(long mtu) {
        return Long.SIZE - Long.numberOfLeadingZeros((mtu == 0 ? DEFAULT_MTU : mtu) / CELLS);
    }

    static Payload encode(long bytesPerSecond, int cellLog, long mpu, LinkLayer linkLayer, PayloadWriter out) {
        RateTable table = last;
        if (table == null
                || table.bytesPerSecond != bytesPerSecond
                || table.cellLog != cellLog
                || table.mpu != mpu
                || table.linkLayer != linkLayer
                || !table.ticks.order().equals(out.order())) {
            for (long cell = 1; cell <= CELLS; cell++) {
                out.u32(Math.min(
                        Ticks.MAX, Ticks.toSend(Framing.onWire(cell << cellLog, mpu, linkLayer), bytesPerSecond)));
            }
            table = new RateTable(bytesPerSecond, cellLog, mpu, linkLayer, out.toPayload());
            last = table;
        }
        return table.ticks;
    }
}
