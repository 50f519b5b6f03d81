package org.jqdisc.unit;

import java.math.BigDecimal;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/** A probability or other share, from 0 to 1. */
public final class Probability implements Comparable<Probability> {
    private final double value;

    private Probability(double value) {
        this.value = value;
    }

    /** Returns the probability {@code value}, which must be from 0 to 1. */
    public static Probability of(double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new IllegalArgumentException("a probability is from 0 to 1, not " + value);
        }
        return new Probability(Math.abs(value));
    }

    /** Parses a fraction such as {@code 0.02} or a percentage such as {@code 2%}. */
    public static Probability parse(String word) {
        Quantity quantity = Quantity.split(word);
        boolean percent = quantity != null && quantity.suffix().equals("%");
        if (quantity != null && (percent || quantity.suffix().isEmpty())) {
            BigDecimal fraction = quantity.number().movePointLeft(percent ? 2 : 0);
            if (fraction.compareTo(BigDecimal.ONE) <= 0) {
                return new Probability(fraction.doubleValue());
            }
        }
        throw new IllegalArgumentException(
                Printable.quote(word) + " is not a probability; use 0 to 1 or 0% to 100%, such as 0.02");
    }

    /** Returns the probability as a number from 0 to 1. */
    public double value() {
        return value;
    }

    @Override
    public int compareTo(Probability other) {
        return Double.compare(value, other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Probability probability && compareTo(probability) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(value);
    }

    /** Returns a word that {@link #parse} turns back into this probability. */
    @Override
    public String toString() {
        return Decimals.exact(value, 0);
    }
}
