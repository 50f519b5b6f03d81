package org.jqdisc.internal.classifier.flower;

import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Unit;
import org.jspecify.annotations.Nullable;

/** The unit of a key that the kernel normalises, or that tc prints as more than a name and a value. */
interface KeyUnit<T> extends Unit<T> {
    /** What stands before each key in text. */
    String NEW_LINE = "\n  ";

    /** The value as the kernel lists it, or null if it lists nothing, as for a mask without any bit. */
    @Nullable
    T asReported(T value);

    default void print(String name, T value, Output out) {
        out.value(name, NEW_LINE + name + " {}", this, value);
    }
}
