package org.jqdisc;

/**
 * A named value of a qdisc or class: an option or a statistic. The classes in {@link org.jqdisc.kind}
 * hold each kind's fields as constants.
 *
 * @param <T> the type of the value
 */
public interface Field<T> {
    /** Returns the keyword of an option, or the name of a statistic. */
    String name();

    /** Returns one line that says what the value means. */
    String help();

    /** Returns true for a statistic that only ever counts up, until it wraps. */
    boolean isCounter();
}
