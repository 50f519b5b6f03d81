package org.jqdisc.cli;

import java.util.List;

/** The subcommands of {@link Tools}, known without loading it. */
public final class ToolNames {
    public static final List<String> ALL = List.of("kmod", "vm", "lab", "completion");

    private ToolNames() {}
}
