package org.jqdisc.observe;

import java.util.Arrays;

/** The last few values, as bars scaled to the largest of them. */
final class Sparkline {
    static final int LENGTH = 12;

    private static final String BARS = "▁▂▃▄▅▆▇█";

    private final double[] values = new double[LENGTH];

    void add(double value) {
        System.arraycopy(values, 1, values, 0, LENGTH - 1);
        values[LENGTH - 1] = Double.isNaN(value) ? 0 : value;
    }

    @Override
    public String toString() {
        double largest = Arrays.stream(values).max().orElseThrow();
        StringBuilder bars = new StringBuilder();
        for (double value : values) {
            bars.append(value <= 0 ? ' ' : BARS.charAt((int) Math.round((BARS.length() - 1) * value / largest)));
        }
        return bars.toString();
    }
}
