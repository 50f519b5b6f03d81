package org.jqdisc.internal.declare;

import java.util.List;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Where a qdisc or class stands in its tree, for {@link KindHooks#pitfalls}. */
public interface Placement {
    /** The device's largest frame in bytes, with the link's header. */
    long frame();

    /** The id of this class of the qdisc. */
    Handle classId(long minor);

    /** Whether the qdisc has a class with this id, and none below that. */
    boolean hasLeaf(Handle classId);

    /** For a class, the options of the class above it, if there is one. */
    @Nullable
    Values parent();

    /** For a class, the options of the classes directly below it. */
    List<Values> children();
}
