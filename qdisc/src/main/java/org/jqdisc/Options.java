package org.jqdisc;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The kind and settings of a qdisc or class. Immutable. */
public interface Options {
    /**
     * Parses a qdisc in tc's words, such as {@code "blue limit 50kb ecn"}.
     *
     * @throws IllegalArgumentException with the cause and the remedy, if the words are wrong
     */
    static Options parse(String words) {
        return Implementation.parseOptions(false, words);
    }

    /**
     * Parses a class in tc's words, such as {@code "htb rate 10mbit"}.
     *
     * @throws IllegalArgumentException with the cause and the remedy, if the words are wrong
     */
    static Options parseClass(String words) {
        return Implementation.parseOptions(true, words);
    }

    /** Returns the kind that these options are for. */
    Kind kind();

    /** Returns the fields that have a value. */
    List<Field<?>> fields();

    /** Returns the value of a field of this kind, or nothing if it was neither set nor reported. */
    <T> Optional<T> get(Field<T> field);

    /**
     * Returns a copy with one option set.
     *
     * @throws IllegalArgumentException if the option is another kind's, or the value out of its range
     */
    <T> Options with(Option<T> option, T value);

    /** Returns the words that follow the kind's name in a tc command that sets these options. */
    List<String> words();

    /**
     * Returns what the kernel reported and jqdisc does not know, by attribute number. An attribute with
     * something unknown inside it is given whole. The options of an unknown kind, and a struct that is not in an
     * attribute, are under number 0.
     */
    Map<Integer, byte[]> unknownAttributes();
}
