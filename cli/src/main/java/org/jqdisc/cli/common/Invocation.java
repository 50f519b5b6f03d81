package org.jqdisc.cli.common;

import picocli.CommandLine.Model.CommandSpec;

/** One run of a tool's command line, as the root of the commands that picocli parses. */
public interface Invocation {
    Terminal terminal();

    /** The terminal of the command line that {@code command} is part of. */
    static Terminal terminalOf(CommandSpec command) {
        return ((Invocation) command.root().userObject()).terminal();
    }
}
