package org.jqdisc.internal.valuetype;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jqdisc.unit.Probability;
import org.jspecify.annotations.Nullable;

/** A share that is typed as a percentage, even without the sign, and rounded to a whole one. */
public enum WholePercent implements Scalar<Probability> {
    WHOLE_PERCENT;

    @Override
    public String placeholder() {
        return Fraction.PERCENT.placeholder();
    }

    @Override
    public Probability parse(String word) {
        return Fraction.PERCENT.parse(word);
    }

    @Override
    public long toWire(Probability value) {
        return BigDecimal.valueOf(value.value())
                .movePointRight(2)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValue();
    }

    @Override
    public @Nullable Probability fromWire(long number) {
        return number < 0 || number > 100 ? null : Probability.of(number / 100.0);
    }

    @Override
    public String word(Probability value) {
        return Fraction.PERCENT.word(value);
    }
}
