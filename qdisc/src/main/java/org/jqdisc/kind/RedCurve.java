package org.jqdisc.kind;

import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;

/**
 * The shifts and the table through which the kernel's RED approximates Floyd and Jacobson's real numbers.
 * All kinds that are built on RED leave it to user space to work them out.
 */
final class RedCurve {
    private static final int MAX_SHIFT = 31;
    private static final int TABLE_SIZE = 256;

    private RedCurve() {}

    /** The largest weight {@code 2^-n} at which a burst into an empty queue keeps the average under min. */
    static long weightShift(long min, long burst, long averagePacket) {
        double spare = burst + 1 - (double) min / averagePacket;
        if (spare < 1) {
            long least = (min + averagePacket - 1) / averagePacket;
            throw new IllegalArgumentException(
                    "a burst of " + burst + " packets is too small to reach min; use at least " + least);
        }
        for (int shift = 1; shift <= MAX_SHIFT; shift++) {
            double weight = Math.scalb(1.0, -shift);
            if (spare <= (1 - Math.pow(1 - weight, (double) burst)) / weight) {
                return shift;
            }
        }
        throw new IllegalArgumentException(
                "no averaging weight suits a burst of " + burst + " packets; lower burst, or raise min above avpkt");
    }

    /** The slope from min to max as {@code 2^-n}, rounded down. */
    static long slopeShift(long min, long max, double probability) {
        if (max < min) {
            throw new IllegalArgumentException("max is below min; raise max or lower min");
        }
        double slope = probability / (max - min);
        for (int shift = 0; shift <= MAX_SHIFT; shift++) {
            if (max == min || Math.scalb(slope, shift) > 1) {
                return shift;
            }
        }
        throw new IllegalArgumentException(
                "probability is too small for the span from min to max; raise it or narrow the span");
    }

    /** How the average decays while the queue is idle, as if packets of average size had found it empty. */
    static final class IdleDecay {
        private final double perTick;
        private final int cellShift;

        IdleDecay(long weightShift, long averagePacket, long bytesPerSecond) {
            long packetTicks = Math.min(Ticks.MAX, Ticks.toSend(averagePacket, bytesPerSecond));
            perTick = -Math.log(1 - Math.scalb(1.0, (int) -weightShift)) / packetTicks;
            int shift = 0;
            while (Math.scalb(MAX_SHIFT / perTick, -shift) >= 2 * TABLE_SIZE) {
                if (++shift > MAX_SHIFT) {
                    throw new IllegalArgumentException(
                            "the average would take too long to decay; raise bandwidth or lower burst");
                }
            }
            cellShift = shift;
        }

        /** Each entry of the table covers {@code 2^n} ticks of idle time. */
        long cellShift() {
            return cellShift;
        }

        Payload table(PayloadWriter writer) {
            for (long cell = 0; cell < TABLE_SIZE - 1; cell++) {
                writer.u8(Math.min(MAX_SHIFT, (long) ((cell << cellShift) * perTick)));
            }
            return writer.u8(MAX_SHIFT).toPayload();
        }
    }
}
