package org.jqdisc.lab.scenario;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeMap;

/** All that a scenario says, as text. Run with a release's jars on a file, this prints what that release read in it. */
final class Expansion {
    private Expansion() {}

    public static void main(String[] arguments) {
        System.out.print(of(Scenario.load(arguments[0], Overrides.NONE)));
    }

    /** A grid repeats itself, so each line is given once. */
    static String of(Scenario scenario) {
        Set<String> lines = new LinkedHashSet<>();
        lines.add("title " + scenario.title());
        lines.add("description " + scenario.description().strip());
        lines.add("runs " + scenario.points().size());
        for (Point point : scenario.points()) {
            Experiment experiment = point.experiment();
            lines.add("values " + point.values());
            lines.add("repeat " + point.repeat());
            lines.add("qdisc " + point.label() + ": " + String.join(" ", point.qdisc()));
            lines.add("link " + experiment.link().describe());
            lines.add("duration " + experiment.duration() + " warmup " + experiment.warmup() + " sample "
                    + experiment.sample());
            lines.add("sysctl " + new TreeMap<>(experiment.sysctls()));
            experiment.groups().forEach(group -> lines.add("flows " + group.name() + ": " + group.describe()));
        }
        return String.join("\n", lines) + "\n";
    }
}
