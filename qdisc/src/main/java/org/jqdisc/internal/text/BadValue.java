package org.jqdisc.internal.text;

import org.jspecify.annotations.Nullable;

/** A complaint about the value of one option. */
public final class BadValue extends IllegalArgumentException {
    private final String option;

    public BadValue(String option, IllegalArgumentException problem) {
        super(option + ": " + problem.getMessage(), problem);
        this.option = option;
    }

    /** The innermost of these that is behind the problem, if any is. */
    public static @Nullable BadValue behind(Throwable problem) {
        BadValue found = null;
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            found = cause instanceof BadValue bad ? bad : found;
        }
        return found;
    }

    public String option() {
        return option;
    }

    /** Whether the value is well formed and fits its field, so that tc would leave it to the kernel. */
    public boolean fitsItsField() {
        return getCause() instanceof OutOfRange;
    }

    /** A value that its field could carry, but that lies outside the option's range. */
    public static final class OutOfRange extends IllegalArgumentException {
        public OutOfRange(String message) {
            super(message);
        }
    }
}
