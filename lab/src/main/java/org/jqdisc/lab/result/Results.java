package org.jqdisc.lab.result;

import java.util.List;

/**
 * A results file. Stored files must open in every later release: add fields that {@link MayBeAbsent}, and
 * never rename or reuse one.
 *
 * @param plannedRuns the size of the whole grid; a shard holds fewer runs
 */
public record Results(int format, String scenario, String title, String description, int plannedRuns, List<Run> runs) {
    public static final int FORMAT = 1;

    public List<Run> failures() {
        return runs.stream().filter(run -> run.failure() != null).toList();
    }

    public Results with(List<Run> otherRuns) {
        return new Results(format, scenario, title, description, plannedRuns, otherRuns);
    }
}
