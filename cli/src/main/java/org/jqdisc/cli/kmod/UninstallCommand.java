package org.jqdisc.cli.kmod;

import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.install.Uninstaller;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc kmod uninstall}. */
@Command(name = "uninstall", description = "Remove what 'install' installed, unless a qdisc uses it.")
final class UninstallCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    KindNames kinds = new KindNames();

    @Option(names = "--dry-run", description = "Print the steps, and change nothing.")
    boolean dryRun;

    @Override
    public void run() {
        Terminal terminal = Invocation.terminalOf(spec);
        var uninstaller = new Uninstaller(terminal::report, terminal::complain);
        if (dryRun) {
            uninstaller.describe(kinds.algorithms());
        } else {
            uninstaller.uninstall(kinds.algorithms());
        }
    }
}
