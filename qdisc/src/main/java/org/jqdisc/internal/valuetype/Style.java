package org.jqdisc.internal.valuetype;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.unit.Handle;

/** The flags of tc that choose what is printed and how. */
public final class Style {
    public static final Style PLAIN = new Style(EnumSet.noneOf(Flag.class), Map.of());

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

    private final Map<Integer, String> classNames;

    private Style(Set<Flag> flags, Map<Integer, String> classNames) {
        this.classNames = classNames;
        this.flags = flags;
    }

    public Style with(Flag flag) {
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        return new Style(more, classNames);
    }

    /** For {@code -names}; the keys are the bits of the ids. */
    public Style withClassNames(Map<Integer, String> names) {
        return new Style(flags, Map.copyOf(names));
    }

    /** The id, after its name if it has one. */
    public String classId(Handle id) {
        String name = classNames.get(id.bits());
        return name == null ? id.toString() : Printable.text(name) + "#" + id;
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }
}
