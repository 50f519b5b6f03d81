package org.jqdisc.cli.tree;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.NamespaceOption;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.Times;
import org.jqdisc.tree.Change;
import org.jqdisc.tree.Forest;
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
                terminal.complain(
                        "apply was killed, or had stopped answering\n" + trees.restore(file.snapshot(terminal)));
                return ExitStatus.SUCCESS;
            }
            Forest wanted = file.read(trees, terminal);
            Change change = trees.changeTo(wanted);
            PlanCommand.warnings(trees, wanted, change.plan()).forEach(terminal::warn);
            if (change.plan().isEmpty()) {
                return ExitStatus.SUCCESS;
            }
            Change.Undo undo = force
                    ? Change.Undo.AS_FAR_AS_POSSIBLE
                    : patience == null ? Change.Undo.ON_FAILURE : Change.Undo.UNLESS_CONFIRMED;
            change.check(undo);
            change.plan().lines().forEach(terminal.out()::println);
            terminal.out().flush();
            return patience == null && change.isOneRequest()
                    ? applyOneRequest(change, terminal)
                    : apply(change, undo, patience, terminal);
        }
    }

    private @Nullable Duration patience() {
        if (confirm != null && file.isStandardInput()) {
            throw new IllegalArgumentException(
                    "--confirm reads its answer from standard input; name a file for the tree");
        }
        return confirm == null ? null : Times.parse(confirm);
    }

    private static int applyOneRequest(Change change, Terminal terminal) {
        try {
            change.applyOneRequest().forEach(terminal::warn);
            return ExitStatus.SUCCESS;
        } catch (TrafficControlException e) {
            terminal.complain(
                    e.getMessage() + (e.reason() == Reason.UNREACHABLE ? "" : "\nThe earlier tree is in place."));
            return ExitStatus.of(e);
        }
    }

    private int apply(Change change, Change.Undo undo, @Nullable Duration patience, Terminal terminal)
            throws IOException {
        List<String> warnings = List.of();
        String failure;
        int status = ExitStatus.FAILED;
        try (var rollback = RollbackProcess.start(change.takeSnapshot(), namespace.name());
                var interruption = Interruption.watch()) {
            try {
                warnings = change.apply(undo, rollback::addToSnapshot, interruption::happened);
                failure = patience == null ? null : confirmation(patience, rollback, interruption, terminal);
            } catch (TrafficControlException e) {
                failure = e.getMessage();
                status = ExitStatus.of(e);
            } catch (IllegalArgumentException e) {
                failure = e.getMessage();
                status = ExitStatus.BAD_USAGE;
            }
            if (failure != null) {
                failure += "\n" + change.undo(rollback::addToSnapshot);
            }
            rollback.dismiss();
            if (failure != null) {
                terminal.complain(failure);
                return status;
            }
        }
        warnings.forEach(terminal::warn);
        return ExitStatus.SUCCESS;
    }

    private static @Nullable String confirmation(
            Duration patience, RollbackProcess rollback, Interruption interruption, Terminal terminal) {
        rollback.setDeadline(patience);
        try {
            return Confirmation.await(patience, interruption, terminal);
        } finally {
            rollback.clearDeadline();
        }
    }
}
