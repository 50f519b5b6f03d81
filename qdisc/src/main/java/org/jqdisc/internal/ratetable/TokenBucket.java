package org.jqdisc.internal.ratetable;

import org.jqdisc.internal.valuetype.Framing;
import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.LinkLayer;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/**
 * Where a shaper's rate travels: a {@code tc_ratespec} inside a struct, the bucket's depth as the ticks
 * that it takes to send, and a table of sending times by packet size.
 */
public record TokenBucket(AttributePath struct, int offset, Slot depth, AttributePath table) {

    /** What a packet's size is adjusted by. A null cell is chosen so that the table reaches the mtu. */
    public record Accounting(
            long overhead, long mpu, long mtu, @Nullable Long cell, LinkLayer linkLayer) {
        public long onWire(long bytes) {
            return Framing.onWire(bytes + overhead, mpu, linkLayer);
        }
    }

    public Slot linkLayer() {
        return struct.u8(offset + 1).bits(0xF);
    }

    public Slot overhead() {
        return struct.u16(offset + 2);
    }

    public Slot mpu() {
        return struct.u16(offset + 6);
    }

    public Slot rate() {
        return struct.u32(offset + 8);
    }

    /** Writes all but the rate itself, which is an option with a slot. */
    public void write(Rate rate, String burstName, Size burst, Accounting accounting, OptionWriter out) {
        long ticks = Ticks.toSend(burst.bytes(), rate.bytesPerSecond());
        if (ticks >= Ticks.MAX) {
            Size most = Size.ofBytes(Ticks.bytesSent(Ticks.MAX - 1, rate.bytesPerSecond()));
            throw new IllegalArgumentException(burstName + " " + burst + " takes over 274s to send at " + rate
                    + "; use at most " + most + " or a higher rate");
        }
        out.put(depth, ticks);
        writeAccounting(Math.min(rate.bytesPerSecond(), rate().greatest()), accounting, out);
    }

    /** Writes the accounting, and the table for this rate. */
    public void writeAccounting(long bytesPerSecond, Accounting accounting, OptionWriter out) {
        int cellLog = cellLog(accounting);
        out.put(struct.u8(offset), cellLog);
        out.put(linkLayer(), Framing.LINK_LAYER.toWire(accounting.linkLayer()));
        out.put(overhead(), accounting.overhead());
        out.put(struct.u16(offset + 4).asSigned(), -1);
        out.put(mpu(), accounting.mpu());

        if (out.wantsTables()) {
            out.put(
                    table,
                    RateTable.encode(
                            bytesPerSecond, cellLog, accounting.mpu(), accounting.linkLayer(), out.newWriter()));
        }
    }

    public @Nullable Size readBurst(@Nullable Rate rate, OptionReader in) {
        Long ticks = in.get(depth);
        return ticks == null || rate == null ? null : Size.ofBytes(Ticks.bytesSent(ticks, rate.bytesPerSecond()));
    }

    public @Nullable Long readCell(OptionReader in) {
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
