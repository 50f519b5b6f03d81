package org.jqdisc.lab.run;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Function;
import org.jqdisc.lab.guest.Testbed;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.result.Results;
import org.jqdisc.lab.result.Run;
import org.jqdisc.lab.scenario.Experiment;
import org.jqdisc.lab.scenario.FlowGroup;
import org.jqdisc.lab.scenario.Point;
import org.jqdisc.lab.scenario.Scenario;
import org.jqdisc.vm.Cache;
import org.jspecify.annotations.Nullable;

/** Which points wait, run and are finished. Every guest reports here, and what is finished is saved at once. */
final class Ledger implements Testbed.Work {
    /** Rewriting the results after each point would come to dominate a large grid. */
    private static final int TIME_PER_WRITING_TIME = 50;

    private final Results heading;
    private final OutputDirectory output;
    private final String kernel;
    private final Function<Point, String> fingerprints;
    private final Runner.Listener listener;
    private final Queue<Point> waiting = new ArrayDeque<>();
    private final Map<Integer, Run> finished = new TreeMap<>();
    private final Map<Integer, Double> effortSpent = new HashMap<>();
    private final Forecast forecast = new Forecast();
    private long nextWriting = System.nanoTime();
    private double effort;
    private int total;

    Ledger(
            Scenario scenario,
            OutputDirectory output,
            String kernel,
            Function<Point, String> fingerprints,
            Runner.Listener listener) {
        this.output = output;
        this.kernel = kernel;
        this.fingerprints = fingerprints;
        this.listener = listener;
        int planned = scenario.points().size();
        heading = new Results(
                Results.FORMAT, scenario.name(), scenario.title(), scenario.description(), planned, List.of());
    }

    synchronized void add(Point point, boolean resume) {
        total++;
        Optional<Measures> kept = resume ? output.kept(fingerprint(point)) : Optional.empty();
        if (kept.isPresent()) {
            finished.put(point.index(), run(point, null, kept.get()));
        } else {
            waiting.add(point);
            effort += Effort.of(point);
        }
    }

    synchronized int waiting() {
        return waiting.size();
    }

    @Override
    public synchronized Optional<Point> next() {
        return Optional.ofNullable(waiting.poll());
    }

    @Override
    public synchronized void reached(Point point, Duration time) {
        advance(
                point,
                Math.min(
                        1,
                        (double) time.toNanos() / point.experiment().duration().toNanos()));
    }

    @Override
    public synchronized void measured(Point point, Measures measures) {
        Run run = run(point, null, measures);
        output.keep(fingerprint(point), heading.with(List.of(run)));
        finish(point, run);
    }

    @Override
    public synchronized void failed(Point point, String reason) {
        Run run = run(point, reason, null);
        listener.failed(run);
        finish(point, run);
    }

    synchronized Results write() {
        long before = System.nanoTime();
        Results results = heading.with(List.copyOf(finished.values()));
        ResultFiles.write(output.results(), results);
        nextWriting = before + TIME_PER_WRITING_TIME * (System.nanoTime() - before);
        return results;
    }

    private void finish(Point point, Run run) {
        finished.put(point.index(), run);
        if (System.nanoTime() - nextWriting >= 0) {
            write();
        }
        advance(point, 1);
    }

    private void advance(Point point, double share) {
        effortSpent.put(point.index(), share * Effort.of(point));
        double spent =
                effortSpent.values().stream().mapToDouble(Double::doubleValue).sum();
        double done = Math.min(1, spent / effort);
        listener.advanced(new Progress(finished.size(), total, done, forecast.timeLeft(System.nanoTime(), done)));
    }

    /** The measures hold the groups' names, and repeats must differ even if their plans do not. */
    private String fingerprint(Point point) {
        return Cache.digest(fingerprints.apply(point), setup(point.experiment()).toString(), "#" + point.repeat());
    }

    private Run run(Point point, @Nullable String failure, @Nullable Measures measures) {
        return new Run(
                point.index(),
                point.label(),
                String.join(" ", point.qdisc()),
                point.values(),
                point.repeat(),
                setup(point.experiment()),
                failure,
                measures);
    }

    private Run.Setup setup(Experiment experiment) {
        return new Run.Setup(
                kernel,
                experiment.link().describe(),
                (double) experiment.warmup().toNanos() / 1e9,
                (double) experiment.duration().toNanos() / 1e9,
                experiment.groups().stream()
                        .collect(toMap(FlowGroup::name, FlowGroup::describe, (a, b) -> a, LinkedHashMap::new)),
                experiment.sysctls());
    }
}
