package org.jqdisc;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Something that a filter does to a packet that matches. Immutable. */
public interface FilterAction {
    /**
     * Parses one action in tc's words, such as {@code "skbedit mark 7"}.
     *
     * @throws IllegalArgumentException with the cause and the remedy, if the words are wrong
     */
    static FilterAction parse(String words) {
        return Implementation.parseAction(words);
    }

    /** Drops the packet. */
    static FilterAction drop() {
        return parse("drop");
    }

    /** Lets the packet pass, and runs no further filter. */
    static FilterAction pass() {
        return parse("pass");
    }

    /** Sends the packet out of another device instead, such as an ifb that shapes arriving traffic. */
    static FilterAction redirect(String device) {
        return Implementation.mirred("redirect", device);
    }

    /** Sends a copy of the packet out of another device. */
    static FilterAction mirror(String device) {
        return Implementation.mirred("mirror", device);
    }

    /** Returns the kernel's name for the kind, which for drop and pass is {@code gact}. */
    String kind();

    /** Returns the counters of an action that the kernel reported. */
    Optional<Statistics> statistics();

    /** Returns the number by which filters can share the action, or 0 if the kernel is to choose one. */
    default long index() {
        return 0;
    }

    /** Returns the action in tc's words, from which {@link #parse} makes it again. */
    default List<String> words() {
        return List.of(kind());
    }

    /** Returns each option and counter by its name in the help, with its value in tc's words. */
    default Map<String, String> options() {
        return Map.of();
    }
}
