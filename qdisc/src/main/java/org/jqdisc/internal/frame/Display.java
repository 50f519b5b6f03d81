package org.jqdisc.internal.frame;

import org.jspecify.annotations.Nullable;

/**
 * How a field is printed.
 *
 * @param template text with {@code {}} for the value, or null for none
 * @param jsonKey null to leave the field out of JSON
 * @param detail whether it takes {@code -details} to see the field
 */
public record Display(@Nullable String template, @Nullable String jsonKey, Omit omit, boolean detail) {
    /** The values that are not worth printing. */
    public enum Omit {
        NEVER,
        ZERO,
        ZERO_IN_TEXT,
        DEFAULT,
        DEFAULT_IN_TEXT
    }
}
