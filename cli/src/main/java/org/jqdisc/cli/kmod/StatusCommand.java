package org.jqdisc.cli.kmod;

import java.util.List;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.install.KindStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code jqdisc kmod status}. */
@Command(name = "status", description = "Show which modules are installed and loaded, and which kinds tc knows.")
final class StatusCommand implements Runnable {
    private static final String ROW = "%-10s %-10s %-22s %s";

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    KindNames kinds = new KindNames();

    @Override
    public void run() {
        Terminal terminal = Invocation.terminalOf(spec);
        List<KindStatus> all = KindStatus.of(kinds.algorithms());
        terminal.report(ROW.formatted("KIND", "INSTALLED", "LOADED", "TC"));
        all.forEach(kind -> terminal.report(ROW.formatted(kind.kind(), kind.installed(), kind.loaded(), kind.tc())));
        all.forEach(kind -> kind.problem().ifPresent(terminal::complain));
    }
}
