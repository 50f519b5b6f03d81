package org.jqdisc;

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
}
