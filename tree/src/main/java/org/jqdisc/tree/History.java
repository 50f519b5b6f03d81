package org.jqdisc.tree;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What earlier steps have taught about the parts.
 *
 * @param changed those that were changed in place, and must be made anew if they still differ
 * @param refused those that the kernel would not change, perhaps for a value that it would not take in a new one either
 * @param created those that were made from their own words, and so cannot be made any better
 * @param abandoned those that the kernel would not have back
 * @param toUndo for a restoration, the journal of what it undoes; otherwise null
 */
record History(
        Set<NodeKey> changed,
        Set<NodeKey> refused,
        Set<NodeKey> created,
        Set<NodeKey> abandoned,
        @Nullable Journal toUndo) {
    History(@Nullable Journal toUndo) {
        this(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>(), toUndo);
    }

    /** A restoration keeps what the snapshot says that it left out, unless its place is needed. */
    boolean restoring() {
        return toUndo != null;
    }
}
