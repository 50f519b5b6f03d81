package org.jqdisc.cli.tree;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.NamespaceOption;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.Times;
import org.jqdisc.tree.Forest;
import org.jqdisc.tree.Plan;
import org.jqdisc.tree.Reconciler;
import org.jqdisc.tree.Reconciler.Irreplaceable;
import org.jqdisc.tree.Snapshot;
import org.jqdisc.tree.Trees;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc apply}. Between the first change and the last it prints nothing, since printing can block. */
@Command(name = "apply", description = "Give the devices exactly the trees of a file, or else leave them as they were.")
public final class ApplyCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    NamespaceOption namespace = new NamespaceOption();

    @Mixin
    TreeFile file = new TreeFile();

    @Option(names = "--confirm", paramLabel = "TIME", description = "Undo it all unless you type yes within this time.")
    @Nullable
    String confirm;

    @Option(names = "--force", description = "Also destroy what could not be put back, such as an unknown kind.")
    boolean force;

    @Option(
            names = RollbackProcess.RESTORE,
            hidden = true,
            description = "Restore the snapshot of an apply that was killed.")
    boolean restore;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = Invocation.terminalOf(spec);
        Duration patience = patience();
        try (Trees trees = Trees.open(namespace.file())) {
            if (restore) {
                terminal.complain(trees.restore(new Snapshot(file.text(terminal))));
                return ExitStatus.SUCCESS;
            }
            Forest wanted = file.read(trees, terminal);
            Plan plan = trees.plan(wanted);
            if (plan.isEmpty()) {
                return ExitStatus.SUCCESS;
            }
            if (!force && !plan.losses().isEmpty()) {
                throw Reconciler.refusalToLose(plan.losses());
            }
            plan.lines().forEach(terminal.out()::println);
            terminal.out().flush();
            return change(trees, wanted, patience, terminal);
        }
    }

    private @Nullable Duration patience() {
        if (confirm != null && file.isStandardInput()) {
            throw new IllegalArgumentException(
                    "--confirm reads its answer from standard input; name a file for the tree");
        }
        return confirm == null ? null : Times.parse(confirm);
    }

    private int change(Trees trees, Forest wanted, @Nullable Duration patience, Terminal terminal) throws IOException {
        // The plan may have waited on its reader, so this looks again.
        Snapshot earlier = trees.snapshot(wanted);
        var remainder = new Plan(List.of(), List.of());
        String failure;
        int status = ExitStatus.FAILED;
        try (var guardian = RollbackProcess.start(earlier.text(), namespace.name());
                var interruption = Interruption.watch()) {
            try {
                remainder = trees.apply(
                        wanted, force ? Irreplaceable.DESTROY : Irreplaceable.REFUSE, interruption::happened);
                failure = patience == null ? null : Confirmation.await(patience, interruption, terminal);
            } catch (TrafficControlException e) {
                failure = e.getMessage();
                status = ExitStatus.of(e);
            } catch (IllegalArgumentException e) {
                failure = e.getMessage();
                status = ExitStatus.BAD_USAGE;
            }
            if (failure != null) {
                failure += "\n" + trees.restore(earlier);
            }
            guardian.dismiss();
            if (failure != null) {
                terminal.complain(failure);
            }
        }
        if (failure != null) {
            return status;
        }
        warnOfRemainder(remainder, terminal);
        return ExitStatus.SUCCESS;
    }

    private static void warnOfRemainder(Plan remainder, Terminal terminal) {
        if (!remainder.isEmpty()) {
            terminal.warn("the kernel adjusted some of this, so plan will go on showing a difference; write it as"
                    + " \"jqdisc save\" does:\n" + String.join("\n", remainder.lines()));
        }
    }
}
