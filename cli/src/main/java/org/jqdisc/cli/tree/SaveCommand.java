package org.jqdisc.cli.tree;

import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.DeviceWords;
import org.jqdisc.cli.ExitStatus;
import org.jqdisc.cli.NamespaceOption;
import org.jqdisc.cli.Terminal;
import org.jqdisc.cli.Tools;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.tree.Survey;
import org.jqdisc.internal.tree.TreeWriter;
import org.jqdisc.netlink.Link;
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
        Terminal terminal = Tools.terminal(spec);
        List<String> names = devices.names();
        try (Session session = namespace.open().withWarnings(terminal::warn)) {
            List<String> chosen =
                    names.isEmpty() ? session.devices().stream().map(Link::name).toList() : names;
            terminal.out().print(TreeWriter.write(Survey.of(session, chosen), terminal::warn));
        }
        if (terminal.out().checkError()) {
            terminal.complain("the output could not be written in full; check where it goes");
            return ExitStatus.FAILED;
        }
        return ExitStatus.SUCCESS;
    }
}
