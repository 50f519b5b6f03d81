package org.jqdisc.internal.valuetype;

import org.jqdisc.internal.text.Decimals;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** Sizes, carried as bytes. */
public enum SizeUnit implements Scalar<Size> {
    SIZE,
    /** A size that tc shows with a unit but takes only as a number. We take either. */
    PLAIN_SIZE {
        @Override
        public Size parse(String word) {
            try {
                return Size.ofBytes(Count.BYTES.parse(word));
            } catch (IllegalArgumentException e) {
                return Size.parse(word);
            }
        }

        @Override
        public String word(Size value) {
            return Long.toString(value.bytes());
        }
    };

    private static final long KILO = 1L << 10;

    @Override
    public String placeholder() {
        return "BYTES";
    }

    @Override
    public Size parse(String word) {
        return Size.parse(word);
    }

    @Override
    public long toWire(Size value) {
        return value.bytes();
    }

    @Override
    public @Nullable Size fromWire(long number) {
        return number < 0 ? null : Size.ofBytes(number);
    }

    /** tc shows a size in a larger unit when it is close to a whole number of them. */
    @Override
    public String text(Size value, Style style) {
        long bytes = value.bytes();
        if (isNearMultiple(bytes, KILO * KILO * KILO, KILO)) {
            return multiples(bytes, KILO * KILO * KILO) + "Gb";
        }
        if (isNearMultiple(bytes, KILO * KILO, KILO)) {
            return multiples(bytes, KILO * KILO) + "Mb";
        }
        return isNearMultiple(bytes, KILO, 16) ? multiples(bytes, KILO) + "Kb" : bytes + "b";
    }

    private static boolean isNearMultiple(long bytes, long unit, long tolerance) {
        long rest = bytes % unit;
        return bytes >= unit && Math.min(rest, unit - rest) < tolerance;
    }

    private static String multiples(long bytes, long unit) {
        return Decimals.general(Math.rint((double) bytes / unit));
    }
}
