package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.unit.Probability;
import org.jspecify.annotations.Nullable;

/** Probabilities, carried in fixed point. Where 1 itself does not fit, the largest number stands for it. */
public enum Fraction implements Scalar<Probability> {
    /** A share of the largest 16-bit number, with halves rounded up. */
    Q16(0xFFFF, 0xFFFF, false) {
        @Override
        long scale(double value) {
            return Math.round(value * 0xFFFF);
        }
    },
    /** 31 fraction bits, shown with six decimals. */
    Q31(0x1p31, Integer.MAX_VALUE, false) {
        @Override
        public String text(Probability value, Style style) {
            return Decimals.fixed(carried(value), 6);
        }
    },
    /** 32 fraction bits, rounded down, as RED and its relatives have it. */
    Q32(0x1p32, 0xFFFFFFFFL, true),
    /** A share of the largest 32-bit number, shown with six decimals. */
    OF_U32(0xFFFFFFFFL, 0xFFFFFFFFL, false) {
        @Override
        public String text(Probability value, Style style) {
            return Decimals.fixed(carried(value), 6);
        }
    },
    /** A share of the largest 32-bit number, typed and shown as a percentage even without the sign. */
    PERCENT(0xFFFFFFFFL, 0xFFFFFFFFL, false) {
        @Override
        public String placeholder() {
            return "PERCENT";
        }

        @Override
        public Probability parse(String word) {
            try {
                return Probability.parse(word.endsWith("%") ? word : word + "%");
            } catch (IllegalArgumentException e) {
                throw new NotAValue(
                        Printable.quote(word) + " is not a percentage", "0% to 100%", List.of("0%", "100%"), e);
            }
        }

        @Override
        public String word(Probability value) {
            return Decimals.exact(value.value(), 2) + "%";
        }

        @Override
        public String text(Probability value, Style style) {
            return Decimals.general(100 * carried(value)) + "%";
        }
    };

    private final double one;
    private final long largest;
    private final boolean roundsDown;

    Fraction(double one, long largest, boolean roundsDown) {
        this.one = one;
        this.largest = largest;
        this.roundsDown = roundsDown;
    }

    @Override
    public String placeholder() {
        return "PROBABILITY";
    }

    @Override
    public Probability parse(String word) {
        return Probability.parse(word);
    }

    @Override
    public long toWire(Probability value) {
        long number = scale(value.value());
        if (number == 0 && value.value() != 0) {
            throw new IllegalArgumentException(
                    word(value) + " is less than the kernel's step here; use at least " + word(shortest(1)));
        }
        return number;
    }

    @Override
    public @Nullable Probability fromWire(long number) {
        return number < 0 || number > largest ? null : shortest(number);
    }

    @Override
    public String text(Probability value, Style style) {
        return Decimals.general(carried(value));
    }

    @Override
    public Object json(Probability value) {
        return carried(value);
    }

    /** The probability that the kernel works with, which is what tc prints. */
    final double carried(Probability value) {
        return scale(value.value()) / one;
    }

    /** The decimal with the fewest digits that gives this number, so that what was typed reads back. */
    private Probability shortest(long number) {
        double middle = (roundsDown ? number + 0.5 : number) / one;
        for (double power = 1; ; power *= 10) {
            double candidate = Math.rint(middle * power) / power;
            if (scale(candidate) == number) {
                return Probability.of(candidate);
            }
        }
    }

    long scale(double value) {
        return Math.min(largest, (long) (roundsDown ? Math.floor(value * one) : Math.rint(value * one)));
    }
}
