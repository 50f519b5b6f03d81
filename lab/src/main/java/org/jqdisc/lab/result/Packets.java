package org.jqdisc.lab.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of some of the packets that reached the qdisc, as seen from either side of it.
 *
 * @param delay absent if none got through
 */
public record Packets(
        long arrived,
        long lost,
        long marked,
        @MayBeAbsent @Nullable Delay delay) {
    /**
     * Queueing delay.
     *
     * @param percentilesMs from the 0th to the 100th
     */
    public record Delay(double meanMs, double p95Ms, double p99Ms, double maxMs, List<Double> percentilesMs) {}
}
