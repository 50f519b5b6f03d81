package org.jqdisc.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Prints real numbers as C's printf does. Java's own formatter rounds ties the other way, follows
 * the locale, and is slow to load.
 */
public final class Decimals {
    private static final int DEFAULT_PRECISION = 6;
    private static final int LEAST_PLAIN_EXPONENT = -4;

    private Decimals() {}

    /** C's {@code %.Nf}. */
    public static String fixed(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** C's {@code %g}. */
    public static String general(double value) {
        return general(value, DEFAULT_PRECISION);
    }

    /** C's {@code %.Ng}. */
    public static String general(double value, int digits) {
        if (value == 0) {
            return "0";
        }
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= LEAST_PLAIN_EXPONENT && exponent < digits) {
            return rounded.toPlainString();
        }
        int magnitude = Math.abs(exponent);
        return rounded.movePointLeft(exponent).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (magnitude < 10 ? "0" : "")
                + magnitude;
    }

    /** A short decimal that parses back to {@code value} times ten to the {@code shift}. */
    public static String exact(double value, int shift) {
        return BigDecimal.valueOf(value)
                .movePointRight(shift)
                .stripTrailingZeros()
                .toPlainString();
    }
}
