package org.jqdisc.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A word split into an unsigned decimal and what follows it: {@code 1.5Mbit} is 1.5 and "mbit".
 * The arithmetic is decimal, so that 0.29ms is 290 microseconds and not 289.
 */
public final class Quantity {
    private static final int MAX_LENGTH = 64;
    private static final int MAX_EXPONENT_DIGITS = 2;
    private static final BigDecimal MAX_LONG = BigDecimal.valueOf(Long.MAX_VALUE);

    private final String word;
    private final BigDecimal number;
    private final String suffix;

    private Quantity(String word, int numberEnd) {
        this.word = word;
        this.number = new BigDecimal(word.substring(0, numberEnd));
        this.suffix = word.substring(numberEnd).toLowerCase(Locale.ROOT);
    }

    /** Returns null unless {@code word} starts with a number. */
    public static @Nullable Quantity split(String word) {
        int start = word.startsWith("+") ? 1 : 0;
        int end = skipDigits(word, start);
        int digits = end - start;
        if (word.startsWith(".", end)) {
            int fractionEnd = skipDigits(word, end + 1);
            digits += fractionEnd - end - 1;
            end = fractionEnd;
        }
        return digits == 0 || word.length() > MAX_LENGTH ? null : new Quantity(word, skipExponent(word, end));
    }

    public BigDecimal number() {
        return number;
    }

    /** What follows the number, in lower case. */
    public String suffix() {
        return suffix;
    }

    /**
     * Converts to whole steps, rounding down as tc does, but never down to nothing.
     *
     * @param step the smallest amount, as the user would say it
     */
    public long toSteps(BigDecimal stepsPerUnit, String step) {
        BigDecimal steps = number.multiply(stepsPerUnit);
        if (steps.compareTo(MAX_LONG) > 0) {
            throw new IllegalArgumentException(Printable.quote(word) + " is too large; use a smaller value");
        }
        long whole = steps.setScale(0, RoundingMode.FLOOR).longValue();
        if (whole == 0 && number.signum() != 0) {
            throw new IllegalArgumentException(
                    Printable.quote(word) + " is less than " + step + "; use a larger value");
        }
        return whole;
    }

    private static int skipExponent(String word, int from) {
        if (!word.regionMatches(true, from, "e", 0, 1)) {
            return from;
        }
        int start = word.startsWith("-", from + 1) || word.startsWith("+", from + 1) ? from + 2 : from + 1;
        int end = skipDigits(word, start);
        return end > start && end - start <= MAX_EXPONENT_DIGITS ? end : from;
    }

    private static int skipDigits(String word, int from) {
        int end = from;
        while (end < word.length() && word.charAt(end) >= '0' && word.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
