package org.jqdisc.lab.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jqdisc.internal.text.Printable;

/** The variables under {@code sweep}, and every combination of their values. */
final class Sweep {
    /** Sweeping a variable with one of these names sweeps that setting. */
    static final Set<String> SETTINGS = Set.of("rate", "rtt", "gso", "duration", "warmup");

    private final Map<String, Node> variables;

    Sweep(Node document) {
        Node sweep = document.entries().get("sweep");
        variables = sweep == null ? Map.of() : sweep.entries();
        variables.forEach(Sweep::check);
    }

    /** A double, as the product may exceed any integer. */
    double size() {
        return variables.values().stream()
                .mapToDouble(values -> itemsOf(values).size())
                .reduce(1, (a, b) -> a * b);
    }

    /** The first variable changes slowest. */
    List<Map<String, String>> combinations() {
        List<Map<String, String>> combinations = List.of(Map.of());
        for (var variable : variables.entrySet()) {
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> start : combinations) {
                for (Node value : itemsOf(variable.getValue())) {
                    Map<String, String> combination = new LinkedHashMap<>(start);
                    combination.put(variable.getKey(), value.text());
                    longer.add(combination);
                }
            }
            combinations = longer;
        }
        return combinations;
    }

    /** The document in which each swept setting refers to its variable. */
    Node bindSettings(Node document) {
        Map<String, Node> entries = new LinkedHashMap<>(document.entries());
        variables.forEach((name, values) -> {
            if (SETTINGS.contains(name)) {
                Node given = entries.putIfAbsent(name, new Node.Scalar(values.place(), "$" + name));
                if (given != null && isFixed(given)) {
                    throw given.place().mistake("this is also swept; remove it here or under \"sweep\"");
                }
            }
        });
        return new Node.Mapping(document.place(), entries);
    }

    void requireAllUsed(Predicate<String> used) {
        variables.forEach((name, values) -> {
            if (!used.test(name)) {
                throw values.place().mistake("nothing uses this variable; write $" + name + " where it belongs");
            }
        });
    }

    static boolean isFixed(Node setting) {
        return setting instanceof Node.Mapping
                ? setting.entries().values().stream().allMatch(Sweep::isFixed)
                : !setting.text().contains("$");
    }

    private static void check(String name, Node values) {
        if (!Variables.NAME.matcher(name).matches()) {
            throw values.place().mistake("a variable's name is made of letters, digits and \"_\"; rename it");
        }
        Set<String> seen = new HashSet<>();
        for (Node value : itemsOf(values)) {
            if (!seen.add(value.text())) {
                throw value.place().mistake(Printable.quote(value.text()) + " is listed twice; use repeats instead");
            }
        }
    }

    private static List<Node> itemsOf(Node values) {
        if (values instanceof Node.Sequence list && !list.items().isEmpty()) {
            return list.items();
        }
        throw values.place().mistake("expected a list of values, such as [2, 4, 8]");
    }
}
