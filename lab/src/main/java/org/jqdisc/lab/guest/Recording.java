package org.jqdisc.lab.guest;

import java.util.List;
import java.util.Map;

/**
 * What the agent wrote for one plan.
 *
 * @param received each flow's payload after the warm-up, in bytes
 * @param connections by group
 * @param unpaired packets that left the qdisc without having been seen to reach it
 */
record Recording(
        List<Sample> samples,
        List<Long> received,
        List<Connections> connections,
        Map<String, Long> tcpCounters,
        long unpaired,
        List<PacketClass> classes) {

    /**
     * Totals at one moment.
     *
     * @param qdisc the kernel's message about the qdisc, in hexadecimal
     */
    record Sample(long plannedNs, long timeNs, long idleNs, String qdisc, long linkBytes, List<GroupSample> groups) {}

    /** A group's payload so far, and its packets since the sample before. */
    record GroupSample(long received, Tally interval) {}

    record Tally(long departed, long marked, long delaySumNs, long delayMaxNs) {}

    /**
     * The packets of one group that arrived with one codepoint after the warm-up.
     *
     * @param histogram pairs of a delay in nanoseconds and a number of packets
     */
    record PacketClass(int group, int codepoint, long arrived, Tally tally, List<List<Long>> histogram) {}

    record Connections(
            int established,
            int withEcn,
            int withOtherCc,
            int timedOut,
            long busyUs,
            long bufferLimitedUs,
            int transfers,
            long transferSumNs,
            long transferMaxNs) {}

    /** The samples from the end of the warm-up on. */
    List<Sample> from(long warmupNs) {
        return samples.stream().filter(sample -> sample.plannedNs() >= warmupNs).toList();
    }

    static double busyShare(Sample from, Sample to) {
        return Math.max(0, 1 - (double) (to.idleNs() - from.idleNs()) / (to.timeNs() - from.timeNs()));
    }
}
