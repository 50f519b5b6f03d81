package org.jqdisc.cli.tree;

import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.DeviceWords;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.NamespaceOption;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.tree.TreeWriter;
import org.jqdisc.tree.Trees;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code jqdisc save}. */
@Command(name = "save", description = "Print the qdiscs, classes and filters as a file that apply and tc -batch read.")
public final class SaveCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    NamespaceOption namespace = new NamespaceOption();

    @Mixin
    DeviceWords devices = new DeviceWords();

    @Override
    public Integer call() throws TrafficControlException {
        Terminal terminal = Invocation.terminalOf(spec);
        List<String> names = devices.names();
        try (Trees trees = Trees.open(namespace.file()).withWarnings(terminal::warn)) {
            terminal.out().print(TreeWriter.write(trees.installed(names), terminal::warn));
        }
        if (terminal.out().checkError()) {
            terminal.complain("the output could not be written in full; check where it goes");
            return ExitStatus.FAILED;
        }
        return ExitStatus.SUCCESS;
    }
}
