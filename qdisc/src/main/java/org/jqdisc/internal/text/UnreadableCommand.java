package org.jqdisc.internal.text;

import org.jspecify.annotations.Nullable;

/** A command that ends where a value is due, or whose qdisc has a malformed handle. tc has a status of its own for these. */
public final class UnreadableCommand extends IllegalArgumentException {
    public UnreadableCommand(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Whether one of these is behind the problem. */
    public static boolean caused(Throwable problem) {
        Throwable cause = problem;
        while (cause != null && !(cause instanceof UnreadableCommand)) {
            cause = cause.getCause();
        }
        return cause != null;
    }
}
