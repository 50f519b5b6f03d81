package org.jqdisc.internal.valuetype;

import java.math.BigInteger;
import java.util.HexFormat;

/** The packet scheduler's 64 ns steps, in which some kinds take a size as the time that it takes to send. */
public final class Ticks {
    public static final long NANOS = 64;
    public static final long PER_SECOND = 1_000_000_000 / NANOS;

    /** The most that a 32-bit field holds. */
    public static final long MAX = 0xFFFFFFFFL;

    private Ticks() {}

    /** Rounds up, so that a burst never shrinks and is never nothing. */
    public static long toSend(long bytes, long bytesPerSecond) {
        return scale(bytes, PER_SECOND, bytesPerSecond - 1, bytesPerSecond);
    }

    public static long bytesSent(long ticks, long bytesPerSecond) {
        return scale(ticks, bytesPerSecond, 0, PER_SECOND);
    }

    /** The kernel's own number, as {@code -raw} shows it. */
    public static String raw(long ticks) {
        return "[" + HexFormat.of().toHexDigits((int) ticks) + "]";
    }

    /** {@code (value * factor + addend) / divisor}, which stops at the largest {@code long}. */
    private static long scale(long value, long factor, long addend, long divisor) {
        long sum = value * factor + addend;
        if (Math.multiplyHigh(value, factor) == 0 && value * factor >= 0 && sum >= 0) {
            return sum / divisor;
        }
        return BigInteger.valueOf(value)
                .multiply(BigInteger.valueOf(factor))
                .add(BigInteger.valueOf(addend))
                .divide(BigInteger.valueOf(divisor))
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }
}
