package org.jqdisc.cli.lab;

import java.io.PrintStream;
import java.util.List;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.lab.scenario.BuiltInScenarios;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jqdisc lab list}. */
@Command(name = "list", description = "List the built-in scenarios, or print one to start your own from.")
final class ListCommand implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The scenario to print.")
    @Nullable
    String name;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        PrintStream out = Invocation.terminalOf(spec).out();
        if (name != null) {
            out.print(BuiltInScenarios.text(name));
            return;
        }
        List<String> names = BuiltInScenarios.names();
        int width = names.stream().mapToInt(String::length).max().orElse(0);
        for (String each : names) {
            out.println(each + " ".repeat(width + 2 - each.length()) + BuiltInScenarios.title(each));
        }
    }
}
