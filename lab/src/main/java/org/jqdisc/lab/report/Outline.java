package org.jqdisc.lab.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.lab.scenario.Experiment;
import org.jqdisc.lab.scenario.Point;

/** What a scenario would run, with every default and variable filled in. */
public final class Outline {
    private Outline() {}

    public static String of(String title, List<Point> points) {
        List<String> lines = new ArrayList<>();
        lines.add(title + ": " + points.size() + (points.size() == 1 ? " run" : " runs"));
        points.stream()
                .collect(groupingBy(Point::values, LinkedHashMap::new, toList()))
                .values()
                .forEach(alike -> describe(alike, lines));
        return lines.stream().map(Printable::text).collect(joining("\n", "", "\n"));
    }

    private static void describe(List<Point> alike, List<String> lines) {
        Experiment experiment = alike.get(0).experiment();
        lines.add("");
        alike.get(0).values().forEach((name, value) -> lines.add("sweep   " + name + " = " + value));
        lines.add("link    " + experiment.link().describe());
        lines.add("time    " + Times.exact(experiment.duration()) + ", measured from "
                + Times.exact(experiment.warmup()) + ", sampled every " + Times.exact(experiment.sample()));
        experiment.sysctls().forEach((name, value) -> lines.add("sysctl  " + name + " = " + value));
        experiment.groups().forEach(group -> lines.add("flows   " + group.name() + ": " + group.describe()));
        alike.stream().map(Outline::qdisc).distinct().forEach(lines::add);
    }

    private static String qdisc(Point point) {
        String words = String.join(" ", point.qdisc());
        return "qdisc   " + (point.label().equals(words) ? "" : point.label() + ": ") + words;
    }
}
