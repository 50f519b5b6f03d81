package org.jqdisc.internal.valuetype;

import java.math.BigDecimal;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/** A controller's gain in hertz, typed as a plain decimal and rounded down to the wire's step. */
public enum Gain implements Scalar<Double> {
    IN_256THS(256),
    IN_MILLIONTHS(1_000_000) {
        @Override
        public Object json(Double value) {
            return new BigDecimal(word(value));
        }
    };

    private static final double BEYOND_ANY_RANGE = 1e12;

    private final long stepsPerHertz;

    Gain(long stepsPerHertz) {
        this.stepsPerHertz = stepsPerHertz;
    }

    @Override
    public String placeholder() {
        return "GAIN";
    }

    @Override
    public Double parse(String word) {
        Quantity quantity = Quantity.split(word);
        if (quantity == null || !quantity.suffix().isEmpty()) {
            throw notAGain(Printable.quote(word));
        }
        return quantity.number().doubleValue();
    }

    @Override
    public long toWire(Double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw notAGain(value.toString());
        }
        return BigDecimal.valueOf(Math.min(value, BEYOND_ANY_RANGE))
                .multiply(BigDecimal.valueOf(stepsPerHertz))
                .longValue();
    }

    @Override
    public @Nullable Double fromWire(long number) {
        return number < 0 ? null : (double) number / stepsPerHertz;
    }

    @Override
    public String word(Double value) {
        return Decimals.exact(value, 0);
    }

    @Override
    public String text(Double value, Style style) {
        return Decimals.fixed(value, 6);
    }

    @Override
    public Object json(Double value) {
        return value;
    }

    private static IllegalArgumentException notAGain(String what) {
        return new IllegalArgumentException(what + " is not a gain; use a number without a sign or unit, such as 0.16");
    }
}
