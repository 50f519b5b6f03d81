package org.jqdisc;

import static java.util.Objects.requireNonNull;

/**
 * Names one installed action. Each kind numbers its actions by itself.
 *
 * @param kind the kernel's name for the kind, such as {@code police}
 * @param index from 1 to 4294967295
 */
public record FilterActionId(String kind, long index) {
    /** Checks the index. */
    public FilterActionId {
        requireNonNull(kind);
        if (index < 1 || index > 0xFFFFFFFFL) {
            throw new IllegalArgumentException("index: " + index + " is out of range; use 1 to 4294967295");
        }
    }
}
