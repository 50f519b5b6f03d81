package org.jqdisc.internal.valuetype;

import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/** The weight of a new sample in a moving average, typed as {@code 1/32} and carried as the shift 5. */
public enum Weight implements Scalar<Double> {
    POWER_OF_TWO;

    private static final int MAX_SHIFT = 62;

    @Override
    public String placeholder() {
        return "1/N";
    }

    @Override
    public Double parse(String word) {
        for (int shift = 0; shift <= MAX_SHIFT; shift++) {
            if (word.equals("1/" + (1L << shift)) || (shift == 0 && word.equals("1"))) {
                return Math.scalb(1.0, -shift);
            }
        }
        throw notAWeight(Printable.quote(word));
    }

    @Override
    public long toWire(Double value) {
        int shift = -Math.getExponent(value);
        if (shift < 0 || shift > MAX_SHIFT || value != Math.scalb(1.0, -shift)) {
            throw notAWeight(value.toString());
        }
        return shift;
    }

    @Override
    public @Nullable Double fromWire(long number) {
        return number < 0 || number > MAX_SHIFT ? null : Math.scalb(1.0, (int) -number);
    }

    @Override
    public String word(Double value) {
        return value == 1 ? "1" : "1/" + (1L << toWire(value));
    }

    @Override
    public Object json(Double value) {
        return value;
    }

    private static IllegalArgumentException notAWeight(String what) {
        return new IllegalArgumentException(what + " is not a weight; use 1 over a power of two, such as 1/2 or 1/32");
    }
}
