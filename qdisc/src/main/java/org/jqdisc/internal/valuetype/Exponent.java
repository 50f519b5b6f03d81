package org.jqdisc.internal.valuetype;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import org.jspecify.annotations.Nullable;

/** A count that the kernel takes as a power of two, to which it is rounded up. */
public enum Exponent implements Scalar<Long> {
    ROUNDED_UP;

    @Override
    public String placeholder() {
        return NUMBER.placeholder();
    }

    @Override
    public Long parse(String word) {
        return NUMBER.parse(word);
    }

    @Override
    public long toWire(Long value) {
        return (long) Long.SIZE - Long.numberOfLeadingZeros(value - 1);
    }

    @Override
    public @Nullable Long fromWire(long number) {
        return number < 0 || number >= Long.SIZE - 1 ? null : Long.valueOf(1L << number);
    }

    @Override
    public Object json(Long value) {
        return value;
    }
}
