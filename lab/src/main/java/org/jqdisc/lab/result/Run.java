package org.jqdisc.lab.result;

import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One point of a grid, with either its measures or the reason why it has none.
 *
 * @param qdisc the qdisc in tc's words, with all variables filled in
 * @param values the swept variables
 */
public record Run(
        int index,
        String label,
        String qdisc,
        Map<String, String> values,
        int repeat,
        Setup setup,
        @MayBeAbsent @Nullable String failure,
        @MayBeAbsent @Nullable Measures measures) {

    /** The conditions of a run, for a reader. */
    public record Setup(
            String kernel,
            String link,
            double warmupS,
            double durationS,
            Map<String, String> flows,
            Map<String, String> sysctl) {}

    public Run {
        if ((failure == null) == (measures == null)) {
            throw new IllegalArgumentException("a run has either measures or a failure");
        }
    }

    /** Tells this run from the others of its scenario. */
    public String name() {
        return label
                + values.entrySet().stream()
                        .map(value -> ", " + value.getKey() + " " + value.getValue())
                        .collect(Collectors.joining())
                + (repeat == 1 ? "" : ", repeat " + repeat);
    }
}
