package org.jqdisc.cli.tree;

import java.nio.file.Path;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.NamespaceOption;
import org.jqdisc.cli.Terminal;
import org.jqdisc.internal.rtnl.DeviceSpeeds;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.tree.Forest;
import org.jqdisc.internal.tree.TreeReader;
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

    Forest read(Session session, NamespaceOption namespace, Terminal terminal) throws TrafficControlException {
        return TreeReader.read(Words.printable(name), text(terminal), session, new DeviceSpeeds(namespace.file()));
    }
}
