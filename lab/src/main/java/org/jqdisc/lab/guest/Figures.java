package org.jqdisc.lab.guest;

import java.math.BigDecimal;
import java.math.MathContext;

/** Converts to the units of a results file, and keeps its numbers short. */
final class Figures {
    private static final MathContext DIGITS = new MathContext(5);

    private Figures() {}

    static double rounded(double value) {
        return new BigDecimal(value, DIGITS).doubleValue();
    }

    static double milliseconds(double nanos) {
        return rounded(nanos / 1e6);
    }

    static double megabits(double bytes, long nanos) {
        return rounded(bytes * Byte.SIZE * 1e3 / nanos);
    }
}
