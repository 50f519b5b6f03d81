package org.jqdisc.internal.text;

import java.math.BigDecimal;
import java.time.Duration;

/** Times in tc's notation. */
public final class Times {
    private static final long MICROSECOND = 1_000;
    private static final long MILLISECOND = 1_000_000;
    private static final long SECOND = 1_000_000_000;
    private static final int SHOWN_DIGITS = 3;

    private Times() {}

    /** Parses a time that must have a unit, unless it is zero. */
    public static Duration parse(String word) {
        if (lacksUnit(word)) {
            throw new IllegalArgumentException(
                    Printable.quote(word) + " has no unit; write " + word + "us, " + word + "ms or " + word + "s");
        }
        return parse(word, MICROSECOND);
    }

    /** Whether the word is a bare number other than zero. */
    public static boolean lacksUnit(String word) {
        Quantity quantity = Quantity.split(word);
        return quantity != null
                && quantity.suffix().isEmpty()
                && quantity.number().signum() != 0;
    }

    /** Parses a time in which a bare number counts steps of {@code bareNanos}. */
    public static Duration parse(String word, long bareNanos) {
        Quantity quantity = Quantity.split(word);
        long nanosPerUnit = quantity == null ? 0 : nanosPer(quantity.suffix(), bareNanos);
        if (quantity == null || nanosPerUnit == 0) {
            throw new IllegalArgumentException(
                    Printable.quote(word) + " is not a time; use a number with s, ms, us or ns, such as 10ms");
        }
        return Duration.ofNanos(quantity.toSteps(BigDecimal.valueOf(nanosPerUnit), "a nanosecond"));
    }

    /** A word that parses back to exactly this time. */
    public static String exact(Duration time) {
        long nanos = time.toNanos();
        if (nanos % SECOND == 0) {
            return nanos / SECOND + "s";
        }
        if (nanos % MILLISECOND == 0) {
            return nanos / MILLISECOND + "ms";
        }
        return nanos % MICROSECOND == 0 ? nanos / MICROSECOND + "us" : nanos + "ns";
    }

    /** Three significant digits, as tc shows a time; {@code zero} is how it shows none. */
    public static String rounded(Duration time, String zero) {
        long nanos = time.toNanos();
        if (nanos < 0) {
            return "-" + rounded(Duration.ofNanos(-(nanos == Long.MIN_VALUE ? nanos + 1 : nanos)), zero);
        }
        if (nanos >= SECOND) {
            return Decimals.general((double) nanos / SECOND, SHOWN_DIGITS) + "s";
        }
        if (nanos >= MILLISECOND) {
            return Decimals.general((double) nanos / MILLISECOND, SHOWN_DIGITS) + "ms";
        }
        if (nanos >= MICROSECOND) {
            return Decimals.general((double) nanos / MICROSECOND, SHOWN_DIGITS) + "us";
        }
        return nanos == 0 ? zero : nanos + "ns";
    }

    private static long nanosPer(String suffix, long bareNanos) {
        return switch (suffix) {
            case "" -> bareNanos;
            case "s", "sec", "secs" -> SECOND;
            case "ms", "msec", "msecs" -> MILLISECOND;
            case "us", "usec", "usecs" -> MICROSECOND;
            case "ns", "nsec", "nsecs" -> 1;
            default -> 0;
        };
    }
}
