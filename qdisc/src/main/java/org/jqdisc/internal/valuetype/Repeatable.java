package org.jqdisc.internal.valuetype;

/** A unit whose values add up when their option is given again, even with other options between. */
public interface Repeatable<T> extends Unit<T> {
    /** Throws an {@link IllegalArgumentException} if the two contradict each other, or are too much together. */
    T join(T earlier, T more);
}
