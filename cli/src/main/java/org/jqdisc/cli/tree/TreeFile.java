package org.jqdisc.cli.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.tree.Forest;
import org.jqdisc.tree.Trees;
import picocli.CommandLine.Parameters;

/** The {@code FILE} of plan and apply. */
final class TreeFile {
    private static final int MAX_BYTES = 32 << 20;

    @Parameters(
            paramLabel = "FILE",
            description = "The whole tree of each device that it names, in tc's batch syntax; - is standard input.")
    String name = "";

    boolean isStandardInput() {
        return name.equals("-");
    }

    String text(Terminal terminal) {
        return isStandardInput()
                ? TextFiles.read("standard input", terminal.in(), MAX_BYTES)
                : TextFiles.read(Path.of(name), MAX_BYTES);
    }

    /** A snapshot is our own text, and spells out so much that it may be larger than any file. */
    String snapshot(Terminal terminal) throws IOException {
        return new String(terminal.in().readAllBytes(), UTF_8);
    }

    Forest read(Trees trees, Terminal terminal) throws TrafficControlException {
        return trees.read(Printable.text(name), text(terminal));
    }
}
