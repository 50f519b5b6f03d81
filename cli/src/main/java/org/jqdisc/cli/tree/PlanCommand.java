package org.jqdisc.cli.tree;

import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.ExitStatus;
import org.jqdisc.cli.NamespaceOption;
import org.jqdisc.cli.Terminal;
import org.jqdisc.cli.Tools;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.tree.Forest;
import org.jqdisc.internal.tree.Plan;
import org.jqdisc.internal.tree.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code jqdisc plan}. */
@Command(
        name = "plan",
        description = "Show what apply would change. The exit status is 0 for nothing, 3 for something.")
public final class PlanCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    NamespaceOption namespace = new NamespaceOption();

    @Mixin
    TreeFile file = new TreeFile();

    @Override
    public Integer call() throws TrafficControlException {
        Terminal terminal = Tools.terminal(spec);
        try (Session session = namespace.open().withWarnings(terminal::warn)) {
            Forest wanted = file.read(session, namespace, terminal);
            Plan plan = Plan.between(Survey.beside(session, wanted), wanted);
            plan.lines().forEach(terminal.out()::println);
            plan.losses().forEach(loss -> terminal.warn("apply needs --force, since it could not put back: " + loss));
            return plan.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
        }
    }
}
