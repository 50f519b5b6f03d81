package org.jqdisc.kind;

import java.util.List;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What becomes of the packets that no leaf class takes, in a kind whose classes users add. */
final class DefaultClass {
    static final String DROPPED = "are dropped";

    /** For a kind that has no default class. */
    static final KindHooks NONE = new KindHooks() {
        @Override
        public @Nullable String fateOfPacketsFor(Handle classId, Values qdisc, Placement placement) {
            return DefaultClass.fateOfPacketsFor(classId, 0, DROPPED, placement);
        }
    };

    private DefaultClass() {}

    /** {@code minor} is that of the default class, or 0. {@code otherwise} is what packets do without one. */
    static List<String> pitfalls(long minor, String otherwise, Placement placement) {
        if (minor == 0 || placement.hasLeaf(placement.classId(minor))) {
            return List.of();
        }
        return List.of(
                "the default " + placement.classId(minor) + " is no leaf class, so packets that no filter places "
                        + otherwise + "; add that class, or name another in hexadecimal");
    }

    static @Nullable String fateOfPacketsFor(Handle classId, long minor, String otherwise, Placement placement) {
        if (placement.hasLeaf(classId)) {
            return null;
        }
        Handle usual = placement.classId(minor);
        return minor != 0 && placement.hasLeaf(usual) ? "go to the default class " + usual : otherwise;
    }
}
