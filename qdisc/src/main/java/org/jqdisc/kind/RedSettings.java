package org.jqdisc.kind;

import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.Rate;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a RED curve. The kernel takes only the {@linkplain RedCurve shifts} that follow from it.
 *
 * @param min in bytes, as is {@code max}
 */
record RedSettings(long min, long max, double probability, long averagePacket, long burst, Rate bandwidth) {
    static final Rate USUAL_BANDWIDTH = Rate.ofBitsPerSecond(10_000_000);
    static final long USUAL_PACKET = 1000;

    private static final long MAX_BURST = 1L << 31;
    private static final int MAX_DOUBLINGS = 20;

    /** Declares the flags that tc shows for every kind built on RED, though only red itself can set them. */
    static void declareOtherFlags(Declaration options, Slot flags) {
        options.gauge("adaptive", Choice.flag("adaptive", ""), flags.bits(4))
                .shown("{} ")
                .help("only red has this");
        options.gauge("nodrop", Choice.flag("nodrop", ""), flags.bits(8))
                .shown("{} ")
                .help("only red has this");
    }

    static void checkOrder(long min, long max, String limitName, long limit) {
        if (max > limit) {
            throw new IllegalArgumentException("max is above " + limitName + "; lower max or raise " + limitName);
        }
        if (min >= max) {
            throw new IllegalArgumentException("min is not below max; lower min, or raise max or " + limitName);
        }
    }

    /**
     * Settings that lead to the shifts that the kernel reported, since it does not report the original ones.
     *
     * @param inPackets whether min and max count average packets
     * @param cellShift null for a kind without an idle table
     */
    static @Nullable RedSettings behind(
            long min, long max, boolean inPackets, double probability, long weightShift, @Nullable Long cellShift) {
        for (long packet = USUAL_PACKET; packet > 0; packet /= 2) {
            long scale = inPackets ? packet : 1;
            try {
                RedCurve.slopeShift(min * scale, max * scale, probability);
            } catch (IllegalArgumentException e) {
                continue;
            }
            long burst = burstFor(min * scale, packet, weightShift);
            Rate bandwidth = cellShift == null ? USUAL_BANDWIDTH : bandwidthFor(weightShift, packet, cellShift);
            if (burst != 0 && bandwidth != null) {
                return new RedSettings(min * scale, max * scale, probability, packet, burst, bandwidth);
            }
        }
        return null;
    }

    /** Writes the two shifts that start at {@code offset}. */
    void write(AttributePath struct, int offset, OptionWriter out) {
        out.put(struct.u8(offset), RedCurve.weightShift(min, burst, averagePacket));
        out.put(struct.u8(offset + 1), RedCurve.slopeShift(min, max, probability));
    }

    /** Writes those, and the idle table with its shift after them. */
    void write(AttributePath struct, int offset, AttributePath table, OptionWriter out) {
        write(struct, offset, out);
        var decay = new RedCurve.IdleDecay(
                RedCurve.weightShift(min, burst, averagePacket), averagePacket, bandwidth.bytesPerSecond());
        out.put(struct.u8(offset + 2), decay.cellShift());
        out.put(table, decay.table(out.newWriter()));
    }

    /** The least burst that gives this weight, or 0. A longer burst never gives a smaller shift. */
    private static long burstFor(long min, long packet, long weightShift) {
        long low = Math.max(1, (min + packet - 1) / packet);
        long high = MAX_BURST;
        while (low < high) {
            long middle = (low + high) / 2;
            if (weightShiftOf(min, middle, packet) < weightShift) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return weightShiftOf(min, low, packet) == weightShift ? low : 0;
    }

    private static long weightShiftOf(long min, long burst, long packet) {
        try {
            return RedCurve.weightShift(min, burst, packet);
        } catch (IllegalArgumentException e) {
            return Long.MAX_VALUE;
        }
    }

    /** Each doubling of the bandwidth halves the table's step. */
    private static @Nullable Rate bandwidthFor(long weightShift, long packet, long cellShift) {
        double bytesPerSecond = USUAL_BANDWIDTH.bytesPerSecond();
        for (int i = 0; i <= MAX_DOUBLINGS && bytesPerSecond >= 1 && bytesPerSecond <= Ticks.MAX; i++) {
            long shift = cellShiftOf(weightShift, packet, (long) bytesPerSecond);
            if (shift == cellShift) {
                return Rate.ofBytesPerSecond((long) bytesPerSecond);
            }
            bytesPerSecond *= shift > cellShift ? 2 : 0.5;
        }
        return null;
    }

    private static long cellShiftOf(long weightShift, long packet, long bytesPerSecond) {
        try {
            return new RedCurve.IdleDecay(weightShift, packet, bytesPerSecond).cellShift();
        } catch (IllegalArgumentException e) {
            return Long.MAX_VALUE;
        }
    }
}
