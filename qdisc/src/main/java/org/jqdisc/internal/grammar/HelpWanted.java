package org.jqdisc.internal.grammar;

import org.jqdisc.internal.declare.KindSpec;
import org.jspecify.annotations.Nullable;

/** Ends the parsing of a command that asks for help. Where none can be given, it is a mistake like any other. */
public final class HelpWanted extends IllegalArgumentException {
    private final transient @Nullable KindSpec kind;

    public HelpWanted(@Nullable KindSpec kind) {
        super("\"help\" has no place here; run \"jqdisc " + (kind == null ? "qdisc" : kind) + " help\" by itself");
        this.kind = kind;
    }

    /** The kind that the command had named, if any. */
    public @Nullable KindSpec kind() {
        return kind;
    }
}
