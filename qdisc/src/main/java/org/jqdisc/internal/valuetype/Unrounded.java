package org.jqdisc.internal.valuetype;

import org.jspecify.annotations.Nullable;

/** Another unit, shown in text without the rounding that tc usually applies. */
public final class Unrounded<T> implements Scalar<T> {
    private final Scalar<T> unit;
    private final @Nullable String suffix;

    private Unrounded(Scalar<T> unit, @Nullable String suffix) {
        this.unit = unit;
        this.suffix = suffix;
    }

    /** Shown as the word that sets exactly this value, such as {@code 16666us}. */
    public static <T> Unrounded<T> asTyped(Scalar<T> unit) {
        return new Unrounded<>(unit, null);
    }

    /** Shown as the integer on the wire and a suffix, such as {@code 30280000B}. */
    public static <T> Unrounded<T> asCarried(Scalar<T> unit, String suffix) {
        return new Unrounded<>(unit, suffix);
    }

    /** The unit that parses and carries the values. */
    public Scalar<T> base() {
        return unit;
    }

    /** What follows the integer on the wire, or null if values are shown as typed. */
    public @Nullable String suffix() {
        return suffix;
    }

    @Override
    public String placeholder() {
        return unit.placeholder();
    }

    @Override
    public T parse(String word) {
        return unit.parse(word);
    }

    @Override
    public long toWire(T value) {
        return unit.toWire(value);
    }

    @Override
    public @Nullable T fromWire(long number) {
        return unit.fromWire(number);
    }

    @Override
    public String word(T value) {
        return suffix == null ? unit.word(value) : Long.toString(toWire(value));
    }

    @Override
    public String text(T value, Style style) {
        return suffix == null ? word(value) : word(value) + suffix;
    }
}
