package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** A unit whose values are one word on the command line and one integer on the wire. */
public interface Scalar<T> extends Unit<T> {
    T parse(String word);

    /** Throws an {@link IllegalArgumentException} for a value that no integer stands for. */
    long toWire(T value);

    /** Returns null for an integer that stands for no value that we know. */
    @Nullable
    T fromWire(long number);

    /** The word that {@link #parse} turns back into exactly this value. */
    default String word(T value) {
        return String.valueOf(value);
    }

    @Override
    default T read(Words words) {
        return parse(words.hasNext() ? words.next() : words.argument(placeholder()));
    }

    @Override
    default List<String> write(T value) {
        return List.of(word(value));
    }

    @Override
    default @Nullable Object json(T value) {
        return toWire(value);
    }

    @Override
    default boolean isZero(T value) {
        return toWire(value) == 0;
    }
}
