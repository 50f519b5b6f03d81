package org.jqdisc.lab.result;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures over the whole run, warm-up included.
 *
 * @param timeS the end of each interval
 * @param measured taken outside the qdisc
 * @param qdisc the qdisc's own statistics, counters as rates; those that stayed at zero are left out
 */
public record Series(List<Double> timeS, List<Line> measured, List<Line> qdisc) {
    /**
     * One value for each time, or null where there is none.
     *
     * @param group absent for the link as a whole
     */
    public record Line(
            String name,
            String unit,
            @MayBeAbsent @Nullable String group,
            @JsonSetter(contentNulls = Nulls.SET) List<@Nullable Double> values) {}
}
