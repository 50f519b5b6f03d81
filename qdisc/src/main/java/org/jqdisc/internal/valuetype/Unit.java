package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** How values of one sort are typed and printed. A value may take several words. */
public interface Unit<T> {
    /** What stands for a value in usage text, such as {@code BYTES}. */
    String placeholder();

    /** Takes one value from the command, or throws an {@link IllegalArgumentException} for the user. */
    T read(Words words);

    /** The words that {@link #read} turns back into exactly this value. */
    List<String> write(T value);

    /** The value in a form that cannot change, or an {@link IllegalArgumentException} if it may not be sent. */
    default T checked(T value) {
        return value;
    }

    /** The value as tc prints it, which may be rounded. */
    default String text(T value, Style style) {
        return String.join(" ", write(value));
    }

    /** The value in tc's JSON: a string, boolean or number, a list of those, or null. */
    default @Nullable Object json(T value) {
        return text(value, Style.PLAIN);
    }

    /** True for a unit that holds whole messages, whose complaints say by themselves what they are about. */
    default boolean holdsMessages() {
        return false;
    }

    /** True for the value that tc leaves out of its output when it leaves out any. */
    default boolean isZero(T value) {
        return false;
    }
}
