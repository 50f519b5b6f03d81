package org.jqdisc.internal.valuetype;

import java.util.EnumSet;
import java.util.Set;

/** The flags of tc that choose what is printed and how. */
public final class Style {
    public static final Style PLAIN = new Style(EnumSet.noneOf(Flag.class));

    /** Each is named after its flag. */
    public enum Flag {
        STATISTICS,
        DETAILS,
        JSON,
        PRETTY,
        RAW,
        IEC,
        ONELINE,
        BRIEF,
        COLOR,
        GRAPH
    }

    private final Set<Flag> flags;

    private Style(Set<Flag> flags) {
        this.flags = flags;
    }

    public Style with(Flag flag) {
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        return new Style(more);
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }
}
