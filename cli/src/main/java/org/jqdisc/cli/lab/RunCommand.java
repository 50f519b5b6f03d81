package org.jqdisc.cli.lab;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.lab.guest.Testbed;
import org.jqdisc.lab.report.HtmlReport;
import org.jqdisc.lab.report.Outline;
import org.jqdisc.lab.report.Table;
import org.jqdisc.lab.result.Results;
import org.jqdisc.lab.run.OutputDirectory;
import org.jqdisc.lab.run.Runner;
import org.jqdisc.lab.run.Shard;
import org.jqdisc.lab.scenario.Point;
import org.jqdisc.lab.scenario.Scenario;
import org.jqdisc.vm.Kernels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc lab run}. */
@Command(
        name = "run",
        description = "Run real TCP through qdiscs in a virtual machine, and compare them.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Without a scenario:",
            "  jqdisc lab run --rate 40mbit --rtt 20ms --flows cubic:4 \\",
            "      --qdisc 'blue limit 100kB ecn' --qdisc pie"
        })
final class RunCommand implements Callable<Integer> {
    @Mixin
    ScenarioOptions options = new ScenarioOptions();

    @Option(
            names = "--out",
            order = 20,
            paramLabel = "DIR",
            description = "Where to write (default: lab-results/NAME).")
    @Nullable
    Path out;

    @Option(
            names = "--kernel",
            order = 21,
            paramLabel = "6.1|6.12|PATH",
            description = "One of Debian's kernels, or a kernel image (default: ${DEFAULT-VALUE}).")
    String kernel = Kernels.DEFAULT;

    @Option(names = "--jobs", order = 22, paramLabel = "N", description = "Guests at once (default: one a core).")
    int jobs = Runtime.getRuntime().availableProcessors();

    @Option(names = "--shard", order = 23, paramLabel = "I/N", description = "Run only the Ith of N parts of the grid.")
    @Nullable
    String shard;

    @Option(names = "--fresh", order = 24, description = "Measure again the points that an earlier run left.")
    boolean fresh;

    @Option(names = "--dry-run", order = 25, description = "Check the scenario and list its points, without booting.")
    boolean dryRun;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        Terminal terminal = Invocation.terminalOf(spec);
        if (jobs < 1) {
            throw new IllegalArgumentException("--jobs: " + jobs + " is not allowed; use 1 or more");
        }
        Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
        Scenario scenario = options.load();
        List<Point> points = part.of(scenario.points());
        if (dryRun) {
            terminal.out().print(Outline.of(scenario.title(), points));
            return ExitStatus.SUCCESS;
        }
        var output = new OutputDirectory(out != null ? out : Path.of("lab-results", scenario.name()), part);
        output.create();
        Testbed testbed = Testbed.prepare(kernel, points, terminal::complain);
        Results results;
        try (var display = new ProgressDisplay(terminal)) {
            results = new Runner(testbed, output, jobs, !fresh).run(scenario, display);
        }
        HtmlReport.write(output.report(), results);
        terminal.out().print(Table.of(results).text());
        terminal.complain("wrote " + output.report() + " and " + output.results());
        return results.failures().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
    }
}
