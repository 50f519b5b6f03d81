package org.jqdisc;

import java.util.List;

/** A queueing discipline as a type, such as {@code htb}. Kinds with the same name are equal. */
public interface Kind {
    /** Returns the kind of this name. One that jqdisc does not know has no options. */
    static Kind named(String name) {
        return Implementation.kind(name);
    }

    /** Returns every kind that jqdisc knows, in order of name. */
    static List<Kind> all() {
        return Implementation.kinds();
    }

    /** Returns the name that tc and the kernel use. */
    String name();

    /** Returns one line that says what the kind does. */
    String summary();

    /** Returns options for a qdisc of this kind, with none set yet. */
    Options options();

    /**
     * Returns options for a class of this kind, with none set yet.
     *
     * @throws IllegalArgumentException if the kind has no classes that can be configured
     */
    Options classOptions();
}
