package org.jqdisc.kind;

import org.jqdisc.internal.ratetable.TokenBucket;
import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.unit.LinkLayer;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/**
 * The time that the kernel reckons a size takes to send. It rounds down twice and adds the link's overhead,
 * so finding the size behind a reported time takes more than multiplying by the rate.
 */
final class SendingTime {
    private static final long SECOND = 1_000_000_000;
    private static final long[] ROUND_SIZES = {1 << 20, 1 << 10, 1000, 100};
    private static final long[] FULL_FRAMES = {1514, 9014};

    private final long bytesPerSecond;
    private final TokenBucket.Accounting accounting;

    /** The nanoseconds of one byte, in the kernel's precision of 32 significant bits. */
    private final double nanosPerByte;

    SendingTime(Rate rate, TokenBucket.Accounting accounting) {
        this.bytesPerSecond = rate.bytesPerSecond();
        this.accounting = accounting;
        int mostShift = Long.numberOfLeadingZeros(SECOND);
        int shift = 0;
        while (shift < mostShift && (SECOND << shift) / bytesPerSecond < 1L << 31) {
            shift++;
        }
        this.nanosPerByte = Math.scalb((double) Long.divideUnsigned(SECOND << shift, bytesPerSecond), -shift);
    }

    /** Of the sizes that take these ticks, a round one, as was probably typed; failing that the largest. */
    Size sizeThatTakes(long ticks) {
        long fits = 1;
        long tooLarge = Math.min(Long.MAX_VALUE / 4, Ticks.bytesSent(ticks + 1, bytesPerSecond)) * 2 + 2;
        while (tooLarge - fits > 1) {
            long middle = (fits + tooLarge) / 2;
            if (ticksOf(middle) <= ticks) {
                fits = middle;
            } else {
                tooLarge = middle;
            }
        }
        for (long step : ROUND_SIZES) {
            long round = fits - fits % step;
            if (round > 0 && ticksOf(round) == ticks && passesTheSamePackets(round, fits)) {
                return Size.ofBytes(round);
            }
        }
        return Size.ofBytes(fits);
    }

    /** A bucket's size is also that of the largest packet, so rounding it down must not shut out a usual one. */
    private boolean passesTheSamePackets(long smaller, long larger) {
        for (long frame : FULL_FRAMES) {
            if (smaller < frame && frame <= larger) {
                return false;
            }
        }
        return accounting.linkLayer() != LinkLayer.ATM && larger > accounting.mpu();
    }

    private long ticksOf(long bytes) {
        return (long) (accounting.onWire(bytes) * nanosPerByte) / Ticks.NANOS;
    }
}
