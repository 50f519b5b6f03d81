package org.jqdisc.internal.declare;

import org.jqdisc.internal.valuetype.Style;
import org.jspecify.annotations.Nullable;

/**
 * How a field is printed.
 *
 * @param template text with {@code {}} for the value, or null for none
 * @param jsonKey null to leave the field out of JSON
 * @param flag the flag, such as {@code -details}, that it takes to see the field, or null
 */
public record Display(@Nullable String template, @Nullable String jsonKey, Omit omit, Style.@Nullable Flag flag) {
    /** The values that are not worth printing. */
    public enum Omit {
        NEVER,
        ZERO,
        ZERO_IN_TEXT,
        DEFAULT,
        DEFAULT_IN_TEXT
    }

    /** Whether it takes {@code -details} to see the field. */
    public boolean detail() {
        return flag == Style.Flag.DETAILS;
    }
}
