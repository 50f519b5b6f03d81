package org.jqdisc.cli.lab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.lab.report.HtmlReport;
import org.jqdisc.lab.report.Table;
import org.jqdisc.lab.result.Merge;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.result.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jqdisc lab report}. */
@Command(
        name = "report",
        description = "Print the table and draw the page for saved results, merging shards.",
        sortOptions = false)
final class ReportCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "RESULTS", description = "Results files, or directories that hold them.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Where to write the page (default: report.html beside the first results).")
    @Nullable
    Path html;

    @Option(names = "--json", paramLabel = "FILE", description = "Also write the merged results.")
    @Nullable
    Path json;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        Terminal terminal = Invocation.terminalOf(spec);
        List<Path> files = Merge.filesAt(paths);
        Results results = Merge.of(files);
        Path page = html != null ? html : files.get(0).resolveSibling("report.html");
        for (Path file : json == null ? files : concat(files, json)) {
            if (file.toAbsolutePath().normalize().equals(page.toAbsolutePath().normalize())) {
                throw new IllegalArgumentException("the page would replace " + file + "; give --html another name");
            }
        }
        if (json != null) {
            ResultFiles.write(json, results);
        }
        HtmlReport.write(page, results);
        terminal.out().print(Table.of(results).text());
        results.failures().forEach(run -> terminal.complain(ProgressDisplay.failure(run)));
        if (results.runs().size() < results.plannedRuns()) {
            terminal.complain("these results hold only " + results.runs().size() + " of the scenario's "
                    + results.plannedRuns() + " runs");
        }
        terminal.complain("wrote " + page + (json == null ? "" : " and " + json));
        return ExitStatus.SUCCESS;
    }

    private static List<Path> concat(List<Path> files, Path another) {
        List<Path> all = new ArrayList<>(files);
        all.add(another);
        return all;
    }
}
