package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/** A plain decimal factor that is not negative, such as {@code 1.5}. */
public enum Multiple implements Scalar<Double> {
    THOUSANDTHS;

    private static final double ONE = 1000;

    @Override
    public String placeholder() {
        return "FACTOR";
    }

    @Override
    public Double parse(String word) {
        if (!word.matches("[0-9]{1,9}(\\.[0-9]*)?|\\.[0-9]+")) {
            throw notAFactor(Printable.quote(word));
        }
        return Double.valueOf(word);
    }

    @Override
    public long toWire(Double value) {
        long number = Math.round(value * ONE);
        if (number < 0 || number / ONE != value) {
            throw notAFactor(value.toString());
        }
        return number;
    }

    @Override
    public @Nullable Double fromWire(long number) {
        return number < 0 ? null : number / ONE;
    }

    @Override
    public String word(Double value) {
        return Decimals.exact(value, 0);
    }

    @Override
    public Object json(Double value) {
        return value;
    }

    private static IllegalArgumentException notAFactor(String what) {
        return new NotAValue(
                what + " is not a factor", "at most three decimals, as in 2 or 0.125", List.of("2", "0.125"), null);
    }
}
