package org.jqdisc.cli.tree;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.ExitStatus;
import org.jqdisc.cli.NamespaceOption;
import org.jqdisc.cli.Terminal;
import org.jqdisc.cli.Tools;
import org.jqdisc.internal.rtnl.DeviceSpeeds;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.tree.Forest;
import org.jqdisc.internal.tree.Plan;
import org.jqdisc.internal.tree.Reconciler;
import org.jqdisc.internal.tree.Reconciler.Irreplaceable;
import org.jqdisc.internal.tree.Survey;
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

    @Option(names = Guardian.RESTORE, hidden = true, description = "Restore the snapshot of an apply that was killed.")
    boolean restore;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = Tools.terminal(spec);
        Duration patience = patience();
        try (Session session = namespace.open()) {
            if (restore) {
                terminal.complain(new Snapshot(file.text(terminal)).restore(session, speeds()));
                return ExitStatus.SUCCESS;
            }
            Forest wanted = file.read(session, namespace, terminal);
            Plan plan = Plan.between(Survey.beside(session, wanted), wanted);
            if (plan.isEmpty()) {
                return ExitStatus.SUCCESS;
            }
            if (!force && !plan.losses().isEmpty()) {
                throw Reconciler.refusalToLose(plan.losses());
            }
            plan.lines().forEach(terminal.out()::println);
            terminal.out().flush();
            return change(session, wanted, patience, terminal);
        }
    }

    private @Nullable Duration patience() {
        if (confirm != null && file.isStandardInput()) {
            throw new IllegalArgumentException(
                    "--confirm reads its answer from standard input; name a file for the tree");
        }
        return confirm == null ? null : Times.parse(confirm);
    }

    private int change(Session session, Forest wanted, @Nullable Duration patience, Terminal terminal)
            throws IOException {
        // The plan may have waited on its reader, so this looks again.
        Forest around = Survey.around(session, wanted);
        Snapshot earlier = Snapshot.of(around, session, speeds());
        Forest installed =
                around.deviceNames().equals(wanted.deviceNames()) ? around : Survey.of(session, wanted.deviceNames());
        String failure;
        int status = ExitStatus.FAILED;
        try (var guardian = Guardian.start(earlier.text(), namespace.name());
                var interruption = Interruption.watch()) {
            try {
                installed = new Reconciler(
                                session,
                                wanted,
                                force ? Irreplaceable.DESTROY : Irreplaceable.REFUSE,
                                interruption::happened)
                        .run(installed);
                failure = patience == null ? null : Confirmation.await(patience, interruption, terminal);
            } catch (TrafficControlException e) {
                failure = e.getMessage();
                status = ExitStatus.of(e);
            } catch (IllegalArgumentException e) {
                failure = e.getMessage();
                status = ExitStatus.BAD_USAGE;
            }
            if (failure != null) {
                failure += "\n" + earlier.restore(session, speeds());
            }
            guardian.dismiss();
            if (failure != null) {
                terminal.complain(failure);
            }
        }
        if (failure != null) {
            return status;
        }
        warnOfRemainder(Plan.between(installed, wanted), terminal);
        return ExitStatus.SUCCESS;
    }

    private DeviceSpeeds speeds() {
        return new DeviceSpeeds(namespace.file());
    }

    private static void warnOfRemainder(Plan remainder, Terminal terminal) {
        if (!remainder.isEmpty()) {
            terminal.warn("the kernel adjusted some of this, so plan will go on showing a difference; write it as"
                    + " \"jqdisc save\" does:\n" + String.join("\n", remainder.lines()));
        }
    }
}
