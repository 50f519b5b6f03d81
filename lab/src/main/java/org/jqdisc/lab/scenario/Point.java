package org.jqdisc.lab.scenario;

import java.util.List;
import java.util.Map;

/**
 * One run to make.
 *
 * @param index its position in the whole grid
 * @param label the scenario's name for the qdisc
 * @param qdisc the kind and its options, in tc's words
 * @param values the swept variables, in the scenario's order
 * @param repeat counts from 1, and seeds the flows' start times
 */
public record Point(
        int index, String label, List<String> qdisc, Map<String, String> values, int repeat, Experiment experiment) {

    public String kind() {
        return qdisc.get(0);
    }
}
