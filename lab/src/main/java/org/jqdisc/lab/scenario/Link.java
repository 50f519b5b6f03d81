package org.jqdisc.lab.scenario;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jqdisc.internal.text.Times;
import org.jqdisc.unit.Rate;

/**
 * The bottleneck.
 *
 * @param steps in order of time; the first is at zero
 * @param gso whether TCP's large packets reach the qdisc whole
 */
public record Link(List<Step> steps, boolean gso) {
    /** The rate from a time on. */
    public record Step(Duration from, Rate rate) {}

    public Rate initialRate() {
        return steps.get(0).rate();
    }

    public Rate highestRate() {
        return steps.stream().map(Step::rate).max(Comparator.naturalOrder()).orElseThrow();
    }

    /** How many bytes the link can carry between two times, which are in nanoseconds. */
    public double capacity(long from, long to) {
        double bytes = 0;
        for (int i = 0; i < steps.size(); i++) {
            long start = Math.max(from, steps.get(i).from().toNanos());
            long end =
                    i + 1 < steps.size() ? Math.min(to, steps.get(i + 1).from().toNanos()) : to;
            bytes += Math.max(0, end - start) / 1e9 * steps.get(i).rate().bytesPerSecond();
        }
        return bytes;
    }

    public String describe() {
        return steps.stream()
                        .map(step -> step.rate() + (step.from().isZero() ? "" : " from " + Times.exact(step.from())))
                        .collect(Collectors.joining(", "))
                + (gso ? ", with GSO" : "");
    }
}
