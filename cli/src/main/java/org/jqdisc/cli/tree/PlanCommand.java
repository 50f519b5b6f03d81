package org.jqdisc.cli.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.NamespaceOption;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.tree.Forest;
import org.jqdisc.tree.Plan;
import org.jqdisc.tree.Trees;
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
        Terminal terminal = Invocation.terminalOf(spec);
        try (Trees trees = Trees.open(namespace.file()).withWarnings(terminal::warn)) {
            Forest wanted = file.read(trees, terminal);
            Plan plan = trees.changeTo(wanted).plan();
            plan.lines().forEach(terminal.out()::println);
            plan.losses().forEach(loss -> terminal.warn("apply needs --force, since it could not put back: " + loss));
            plan.uncertain()
                    .forEach(setting -> terminal.warn(
                            "apply --confirm needs --force, since the kernel does not report " + setting));
            warnings(trees, wanted, plan).forEach(terminal::warn);
            return plan.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
        }
    }

    /** What plan and apply both say about a file. */
    static List<String> warnings(Trees trees, Forest wanted, Plan plan) {
        List<String> warnings = new ArrayList<>(trees.pitfalls(wanted));
        plan.assumptions()
                .forEach(setting -> warnings.add("the kernel does not report " + setting
                        + ", so the file is taken at its word; delete that part to have apply make it anew"));
        return warnings;
    }
}
