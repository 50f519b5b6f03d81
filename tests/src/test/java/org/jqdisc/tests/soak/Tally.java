package org.jqdisc.tests.soak;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jqdisc.tests.soak.Plan.Label;

/** What came of a plan, from the output of {@code storm.c}. */
final class Tally {
    /** ENOMEM, and ENOBUFS for a reply that could not be made. */
    private static final Set<String> NO_MEMORY = Set.of("12", "105");

    /** The outcomes of one operation. */
    static final class Outcomes {
        final Map<String, Integer> doneByKind = new TreeMap<>();
        int done;
        int refused;
        int withoutMemory;
    }

    final Map<String, Outcomes> operations = new TreeMap<>();
    final Map<String, Long> totals = new TreeMap<>();

    Tally(Plan plan, List<String> output) {
        int steps = plan.steps().size();
        for (int i = 0; i < steps; i++) {
            for (Label label : plan.steps().get(i).labels()) {
                count(label, output.get(i));
            }
        }
        for (String line : output.subList(steps, output.size())) {
            String[] words = line.split(" ", 3);
            totals.merge(words[2], Long.parseLong(words[1]), Long::sum);
        }
    }

    private void count(Label label, String error) {
        Outcomes outcomes = operations.computeIfAbsent(label.operation(), operation -> new Outcomes());
        if (error.equals("0")) {
            outcomes.done++;
            outcomes.doneByKind.merge(label.kind(), 1, Integer::sum);
        } else if (NO_MEMORY.contains(error)) {
            outcomes.withoutMemory++;
        } else {
            outcomes.refused++;
        }
    }

    @Override
    public String toString() {
        String row = "%-28s %9s %8s %10s  %s%n";
        var table = new StringBuilder(row.formatted("operation", "done", "refused", "no memory", "done, by kind"));
        operations.forEach((name, of) -> table.append(row.formatted(
                name,
                of.done,
                of.refused,
                of.withoutMemory,
                of.doneByKind.entrySet().stream()
                        .filter(kind -> !kind.getKey().isEmpty())
                        .map(kind -> kind.getKey() + " " + kind.getValue())
                        .collect(Collectors.joining(", ")))));
        totals.forEach((name, total) -> table.append("%12d %s%n".formatted(total, name)));
        return table.toString();
    }
}
