package org.jqdisc.tests.lab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jqdisc.lab.guest.Testbed;
import org.jqdisc.lab.report.Table;
import org.jqdisc.lab.result.Results;
import org.jqdisc.lab.result.Run;
import org.jqdisc.lab.run.OutputDirectory;
import org.jqdisc.lab.run.Progress;
import org.jqdisc.lab.run.Runner;
import org.jqdisc.lab.run.Shard;
import org.jqdisc.lab.scenario.Overrides;
import org.jqdisc.lab.scenario.Point;
import org.jqdisc.lab.scenario.Scenario;
import org.jqdisc.vm.Kernels;

/** Unrelated scenarios in one boot. */
final class Batch implements Runner.Listener {
    private Batch() {}

    /** The runs by the labels of their qdiscs, which must all differ. */
    static Map<String, Run> run(Path directory, String... scenarios) {
        List<Point> points = new ArrayList<>();
        for (String yaml : scenarios) {
            for (Point point : Scenario.load(Lab.scenario(directory, yaml).toString(), Overrides.NONE)
                    .points()) {
                points.add(new Point(points.size(), point.label(), point.qdisc(), Map.of(), 1, point.experiment()));
            }
        }
        var output = new OutputDirectory(directory, Shard.WHOLE);
        output.create();
        Testbed testbed = Testbed.prepare(Kernels.DEFAULT, points, System.err::println);
        Results results = new Runner(testbed, output, 1, false).run(new Scenario("batch", "", "", points), new Batch());
        System.out.print(Table.of(results).text());
        Map<String, Run> runs = new TreeMap<>();
        results.runs().forEach(run -> runs.put(run.label(), run));
        return runs;
    }

    @Override
    public void starting(int toRun, int kept) {}

    @Override
    public void advanced(Progress progress) {}

    @Override
    public void failed(Run run) {
        System.out.println(run.label() + ": " + run.failure());
    }
}
