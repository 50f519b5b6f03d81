package org.jqdisc.internal.declare;

import java.util.Objects;
import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * A rule between two options, which is checked before a request is encoded.
 *
 * @param excludes true if the two cannot go together, and false if the first needs the second
 * @param complaint what to tell the user, or null for the usual words
 */
record Dependency(
        DeclaredField<?> option,
        DeclaredField<?> other,
        boolean excludes,
        @Nullable String complaint) {
    void check(Values values) {
        if (isGiven(option, values) && isGiven(other, values) == excludes) {
            throw new IllegalArgumentException(complaint != null ? complaint : usualComplaint());
        }
    }

    private String usualComplaint() {
        return excludes
                ? option.name() + " and " + other.name() + " exclude each other; leave one of them out"
                : option.name() + " needs " + other.name() + "; add " + Printable.quote(Usage.synopsis(other));
    }

    /** A flag that is off counts as left out. */
    private static boolean isGiven(DeclaredField<?> field, Values values) {
        return values.has(field) && !Objects.equals(values.get(field), false);
    }
}
