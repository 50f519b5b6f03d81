package org.jqdisc.internal.declare;

import java.util.List;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/**
 * Where a field's value travels and what it may be. Values are kept as words, and parsed only when needed.
 *
 * @param carriers the attributes in which the kind's hooks carry it, if it has no slot
 */
public record FieldConstraints(
        @Nullable Slot slot,
        @Nullable Slot wideSlot,
        List<AttributePath> carriers,
        Need need,
        @Nullable String defaultWords,
        @Nullable String least,
        @Nullable String greatest) {
    /** What happens when an option is left out. */
    public enum Need {
        OPTIONAL,
        /** Nothing is sent, and zero counts as left out. */
        UNLESS_ZERO,
        /** Its default is sent. */
        FILLED_IN,
        /** The request is refused if it would create something. */
        TO_CREATE,
        /** The request is refused. */
        ALWAYS
    }
}
