package org.jqdisc.lab.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;

/** Expands a scenario into its points, checking every one. */
final class Grid {
    static final int MAX_POINTS = 10_000;
    private static final int MAX_REPEATS = 100;

    private final Sweep sweep;
    private final Node document;
    private final Map<String, Node> qdiscs;
    private final int repeats;

    Grid(Node written) {
        sweep = new Sweep(written);
        document = sweep.bindSettings(written);
        repeats = new Fields(document, ExperimentReader.KEYS, new Variables(Map.of()))
                .get("repeats", Values.count(1, MAX_REPEATS))
                .orElse(1);
        qdiscs = byLabel(Fields.require(document, "qdiscs", "[pie, blue limit 100kb ecn]"));
        if (sweep.size() * qdiscs.size() * repeats > MAX_POINTS) {
            throw Fields.require(document, "sweep", "")
                    .place()
                    .mistake("with its qdiscs and repeats the grid has more than " + MAX_POINTS
                            + " points; sweep fewer values");
        }
    }

    List<Point> points(List<String> only) {
        for (String label : only) {
            if (!qdiscs.containsKey(label)) {
                String labels = Printable.text(String.join(", ", qdiscs.keySet()));
                throw Place.option("--only")
                        .mistake("the scenario has no qdisc " + Printable.quote(label) + "; "
                                + Spelling.suggest(label, qdiscs.keySet(), "it has " + labels));
            }
        }
        List<Point> points = new ArrayList<>();
        for (Map<String, String> values : sweep.combinations()) {
            addPoints(values, points);
        }
        return points.stream()
                .filter(point -> only.isEmpty() || only.contains(point.label()))
                .toList();
    }

    private void addPoints(Map<String, String> values, List<Point> points) {
        var variables = new Variables(values);
        Experiment experiment = new ExperimentReader(document, variables).read();
        qdiscs.forEach((label, text) -> {
            List<String> words = Fields.parse(text.place(), text.text(), variables, Bottleneck::checkedQdisc);
            for (int repeat = 1; repeat <= repeats; repeat++) {
                points.add(new Point(points.size(), label, words, values, repeat, experiment));
            }
        });
        sweep.requireAllUsed(variables::wasUsed);
    }

    /** In a list, a qdisc's words are its label. */
    private static Map<String, Node> byLabel(Node qdiscs) {
        Map<String, Node> labelled = new LinkedHashMap<>();
        if (qdiscs instanceof Node.Sequence list) {
            for (Node qdisc : list.items()) {
                if (labelled.put(qdisc.text(), qdisc) != null) {
                    throw qdisc.place()
                            .mistake(Printable.quote(qdisc.text()) + " is listed twice; use repeats instead");
                }
            }
        } else if (qdiscs instanceof Node.Mapping) {
            labelled.putAll(qdiscs.entries());
        }
        if (labelled.isEmpty()) {
            throw qdiscs.place().mistake("expected a list of qdiscs, such as [pie, blue limit 100kb ecn]");
        }
        return labelled;
    }
}
