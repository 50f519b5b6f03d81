package org.jqdisc.kind;

import org.jqdisc.internal.measure.Framing;
import org.jqdisc.internal.measure.Ticks;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.LinkLayer;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/**
 * Where a shaper's rate travels: a {@code tc_ratespec} inside a struct, the bucket's depth as the ticks
 * that it takes to send, and a table of sending times by packet size.
 */
record TokenBucket(Block struct, int offset, Slot depth, Block table) {

    /** What a packet's size is adjusted by. A null cell is chosen so that the table reaches the mtu. */
    record Accounting(
            long overhead, long mpu, long mtu, @Nullable Long cell, LinkLayer linkLayer) {
        long onWire(long bytes) {
            return Framing.onWire(bytes + overhead, mpu, linkLayer);
        }
    }

    Slot linkLayer() {
        return struct.u8(offset + 1).bits(0xF);
    }

    Slot overhead() {
        return struct.u16(offset + 2);
    }

    Slot mpu() {
        return struct.u16(offset + 6);
    }

    Slot rate() {
        return struct.u32(offset + 8);
    }

    /** Writes all but the rate itself, which is an option with a slot. */
    void write(Rate rate, String burstName, Size burst, Accounting accounting, Outgoing out) {
        long ticks = Ticks.toSend(burst.bytes(), rate.bytesPerSecond());
        if (ticks >= Ticks.MAX) {
            Size most = Size.ofBytes(Ticks.bytesSent(Ticks.MAX - 1, rate.bytesPerSecond()));
            throw new IllegalArgumentException(burstName + " " + burst + " takes over 274s to send at " + rate
                    + "; use at most " + most + " or a higher rate");
        }
        int cellLog = cellLog(accounting);
        out.put(depth, ticks);
        out.put(struct.u8(offset), cellLog);
        out.put(linkLayer(), Framing.LINK_LAYER.toWire(accounting.linkLayer()));
        out.put(overhead(), accounting.overhead());
        out.put(struct.u16(offset + 4).asSigned(), -1);
        out.put(mpu(), accounting.mpu());
        long tableRate = Math.min(rate.bytesPerSecond(), rate().greatest());
        out.put(table, RateTable.encode(tableRate, cellLog, accounting.mpu(), accounting.linkLayer(), out.newWriter()));
    }

    @Nullable
    Size readBurst(@Nullable Rate rate, Incoming in) {
        Long ticks = in.get(depth);
        return ticks == null || rate == null ? null : Size.ofBytes(Ticks.bytesSent(ticks, rate.bytesPerSecond()));
    }

    @Nullable
    Long readCell(Incoming in) {
        Long cellLog = in.get(struct.u8(offset));
        return cellLog == null || cellLog >= Integer.SIZE ? null : Long.valueOf(1L << cellLog);
    }

    private static int cellLog(Accounting accounting) {
        Long cell = accounting.cell();
        if (cell == null) {
            return RateTable.cellLogFor(accounting.mtu());
        }
        if (Long.bitCount(cell) != 1) {
            throw new IllegalArgumentException("a cell of " + cell + " bytes is no power of two; use one, such as 8");
        }
        return Long.numberOfTrailingZeros(cell);
    }
}
