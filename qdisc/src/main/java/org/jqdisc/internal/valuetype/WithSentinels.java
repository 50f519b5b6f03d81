package org.jqdisc.internal.valuetype;

import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/** A unit in which a few values have a meaning and a word of their own, such as {@code off}. */
public final class WithSentinels<T> implements Scalar<T> {
    private final Scalar<T> ordinary;
    private final Choice<T> reserved;

    public WithSentinels(Scalar<T> ordinary, Choice<T> reserved) {
        this.ordinary = ordinary;
        this.reserved = reserved;
    }

    public Scalar<T> ordinary() {
        return ordinary;
    }

    public Choice<T> reserved() {
        return reserved;
    }

    @Override
    public String placeholder() {
        return ordinary.placeholder() + " | " + reserved.placeholder();
    }

    @Override
    public T parse(String word) {
        if (reserved.keywords().contains(word)) {
            return reserved.parse(word);
        }
        T value;
        try {
            value = ordinary.parse(word);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + ", or " + reserved.placeholder(), e);
        }
        if (isReserved(value)) {
            throw new IllegalArgumentException(Printable.quote(word) + " would mean " + Printable.quote(word(value))
                    + "; write that, or use another value");
        }
        return value;
    }

    @Override
    public long toWire(T value) {
        return ordinary.toWire(value);
    }

    @Override
    public @Nullable T fromWire(long number) {
        return ordinary.fromWire(number);
    }

    @Override
    public String word(T value) {
        return unitOf(value).word(value);
    }

    @Override
    public String text(T value, Style style) {
        return unitOf(value).text(value, style);
    }

    @Override
    public @Nullable Object json(T value) {
        return unitOf(value).json(value);
    }

    private Scalar<T> unitOf(T value) {
        return isReserved(value) ? reserved : ordinary;
    }

    private boolean isReserved(T value) {
        return reserved.fromWire(ordinary.toWire(value)) != null;
    }
}
