package org.jqdisc.lab.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one run measured. All but the series cover the time from the end of the warm-up to the end of the run.
 *
 * @param utilisation the share of the link's capacity that was used
 * @param fairness Jain's index over the greedy TCP flows, if there are several
 * @param starvedFlows how many of those got less than a tenth of an equal share of the link
 * @param guestCpu the share of the time for which the guest's CPU was busy
 * @param drops absent if the qdisc does not tell the causes apart
 * @param qdiscCounters how much each of the qdisc's own counters grew
 * @param qdiscMeans the mean of each of its other statistics, in the unit of its series
 * @param tcpCounters how much the sender's {@code TcpExt} counters grew, where they did
 */
public record Measures(
        double utilisation,
        @MayBeAbsent @Nullable Double fairness,
        int starvedFlows,
        double guestCpu,
        Packets packets,
        @MayBeAbsent @Nullable Drops drops,
        List<Group> groups,
        Map<String, Long> qdiscCounters,
        Map<String, Double> qdiscMeans,
        Map<String, Long> tcpCounters,
        Series series) {

    /** Drops by cause, as the qdisc counts them. */
    public record Drops(long overflow, long aqm) {}

    /**
     * One group of flows, which is one traffic class.
     *
     * @param flowGoodputMbit of each flow that ran after the warm-up, over the time for which it did
     * @param codepoints the packets, by the ECN codepoint with which they reached the qdisc
     */
    public record Group(
            String name,
            double goodputMbit,
            List<Double> flowGoodputMbit,
            Packets packets,
            Map<String, Packets> codepoints,
            int connectionsTimedOut,
            @MayBeAbsent @Nullable Transfers transfers) {}

    /** Transfers of a fixed size that finished, timed from the first SYN to the last byte. */
    public record Transfers(int count, double meanMs, double maxMs) {}
}
