package org.jqdisc;

import java.util.List;
import org.jqdisc.internal.frame.Kinds;

/** A queueing discipline as a type, such as {@code htb}. Kinds with the same name are equal. */
public interface Kind {
    /** Returns the kind of this name. One that jqdisc does not know has no options. */
    static Kind named(String name) {
        return Kinds.named(name);
    }

    /** Returns every kind that jqdisc knows, in order of name. */
    static List<Kind> all() {
        return List.copyOf(Kinds.all());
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
