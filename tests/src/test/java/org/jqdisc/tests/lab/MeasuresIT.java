package org.jqdisc.tests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.Packets;
import org.jqdisc.lab.result.Run;
import org.jqdisc.lab.result.Series;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs whose figures can be worked out on paper, and runs that are not what they claim. */
@NeedsGuest
class MeasuresIT {
    private static final double PAYLOAD_SHARE = 1448.0 / 1514;

    private static Map<String, Run> runs;

    @BeforeAll
    static void measure(@TempDir Path directory) {
        runs = Batch.run(directory, """
                {rate: 8mbit, rtt: 0s, duration: 3s, warmup: 1s, flows: {flood: {udp: 10mbit}},
                 qdiscs: {overload: pfifo limit 20}}
                """, """
                {rate: 20mbit, rtt: 0s, duration: 3s, warmup: 0s,
                 flows: {ect: {udp: 4mbit, ecn: ect1}, '$(reboot); `x` ../y': {udp: 4mbit}},
                 qdiscs: {chance: blue limit 1mb init 0.25 inc 0 dec 0 ecn}}
                """, """
                {rate: {0s: 10mbit, 2s: 5mbit}, rtt: 10ms, duration: 4s, warmup: 1s, sample: 500ms,
                 flows: {bulk: {cc: cubic, count: 2}}, qdiscs: {halving: bfifo limit 50kb}}
                """, """
                {rate: 100mbit, rtt: 40ms, duration: 3s, warmup: 0s, qdiscs: {transfers: pfifo limit 100},
                 flows: {near: {cc: reno, size: 1kb, every: 250ms, stop: 2s}, far: {cc: dctcp, size: 1kb, rtt: 100ms}}}
                """, """
                {rate: 100mbit, rtt: 50ms, gso: true, duration: 2s, warmup: 0s, qdiscs: {slow start: pfifo limit 1000},
                 flows: {web: {cc: cubic, size: 640kb, every: 1s}}}
                """, """
                {rate: 200mbit, rtt: 2ms, gso: true, duration: 1s, warmup: 500ms,
                 flows: {bulk: {cc: cubic, count: 2}}, qdiscs: {gso: bfifo limit 500kb}}
                """, """
                {rate: 4mbit, rtt: 10ms, duration: 3s, warmup: 1s,
                 flows: {marked: {cc: reno, ecn: true, count: 20}, dropped: {cc: reno}},
                 qdiscs: {starving: blue limit 1mb inc 1 dec 0 threshold 30kb ecn}}
                """, """
                {rate: 10mbit, rtt: 0s, duration: 5s, warmup: 4s,
                 flows: {flood: {udp: 20mbit, ecn: ect0, stop: 1s}, later: {udp: 100kbit, start: 4s}},
                 qdiscs: {idle: red limit 100kb min 8kb max 25kb avpkt 1000 burst 200 probability 0.00001 ecn}}
                """, """
                {rate: 10mbit, rtt: 1ms, duration: 4s, sysctl: {tcp_ecn_fallback: 1},
                 flows: {bulk: {cc: reno, ecn: true, count: 60}},
                 qdiscs: {fallback: blue limit 1mb init 0.5 inc 0 dec 0 ecn}}
                """, """
                {rate: 10mbit, rtt: 100ms, duration: 2s, sysctl: {tcp_rmem: 4096 16384 16384},
                 flows: {bulk: {cc: cubic}}, qdiscs: {window: pfifo limit 100}}
                """, """
                {rate: 10mbit, rtt: 1ms, flows: {bulk: {cc: prague}}, qdiscs: {prague: pfifo limit 100}}
                """, """
                {rate: 10mbit, rtt: 1ms, duration: 1s, warmup: 0s, qdiscs: {flood: pfifo limit 100},
                 flows: {flood: {udp: 10gbit, packet: 46b}}}
                """);
    }

    @Test
    void aFullQueueDelaysByItsLengthAndLosesTheExcess() {
        Measures run = measures("overload");
        double packetMs = 1514 * 8 / 8e3;

        assertThat(run.utilisation()).isCloseTo(1, within(0.002));
        assertThat(run.groups().get(0).goodputMbit()).isCloseTo(8.0 * 1472 / 1514, withinPercentage(0.2));
        assertThat(share(run.packets().lost(), run.packets())).isCloseTo(0.2, within(0.002));
        assertThat(run.packets().delay().meanMs()).isBetween(19 * packetMs, 20 * packetMs);
        assertThat(run.packets().delay().p99Ms()).isCloseTo(20 * packetMs, withinPercentage(2));
        assertThat(run.drops().overflow()).isCloseTo(run.packets().lost(), within(2L));
    }

    @Test
    void theTapsAndTheQdiscCountTheSameMarksAndDrops() {
        Measures run = measures("chance");
        Packets ect = run.groups().get(0).codepoints().get("ect1");
        Packets plain = run.groups().get(1).codepoints().get("not-ect");

        assertThat(List.of(ect.lost(), plain.marked(), run.drops().overflow())).containsOnly(0L);
        assertThat(share(ect.marked(), ect)).isCloseTo(0.25, within(0.07));
        assertThat(ect.marked()).isCloseTo(run.qdiscCounters().get("marked"), within(1L));
        assertThat(plain.lost()).isPositive().isCloseTo(run.drops().aqm(), within(1L));
        assertThat(run.qdiscMeans()).containsEntry("pmark", 0.25);
        assertThat(run.groups().get(1).name()).isEqualTo("$(reboot); `x` ../y");
    }

    @Test
    void tcpFollowsARateThatHalves() {
        Measures run = measures("halving");

        assertThat(run.utilisation()).isCloseTo(1, within(0.01));
        assertThat(run.groups().get(0).goodputMbit()).isCloseTo(20.0 / 3 * PAYLOAD_SHARE, withinPercentage(5));
        List<Double> longest = line(run, "longest delay").values();
        assertThat(longest.subList(0, 4)).allMatch(ms -> ms < 51200 * 8 / 10e3 + 1);
        assertThat(longest.subList(4, 8)).anyMatch(ms -> ms > 60).allMatch(ms -> ms < 51200 * 8 / 5e3 + 1);
    }

    @Test
    void aSmallTransferTakesOneOfItsGroupsRoundTrips() {
        List<Measures.Group> groups = measures("transfers").groups();

        assertThat(groups.get(0).transfers().count()).isEqualTo(8);
        assertThat(groups.get(0).transfers().meanMs()).isCloseTo(40, within(1.0));
        assertThat(groups.get(1).transfers().meanMs()).isCloseTo(100, within(1.0));
    }

    /** From 10 packets, doubling reaches 453 in the sixth round trip. */
    @Test
    void noReceiveWindowSlowsATransfersStart() {
        assertThat(measures("slow start").groups().get(0).transfers().meanMs()).isLessThan(7 * 50);
    }

    @Test
    void largePacketsCountAsTheirSegments() {
        Measures run = measures("gso");

        assertThat(run.utilisation()).isCloseTo(1, within(0.02));
        assertThat(run.packets().arrived()).isCloseTo((long) (0.5 * 200e6 / 8 / 1514), withinPercentage(10));
    }

    @Test
    void aFlowWhosePacketsAreAllDroppedIsStarved() {
        Measures run = measures("starving");

        assertThat(run.groups().get(1).goodputMbit()).isZero();
        assertThat(run.starvedFlows()).isPositive();
        assertThat(run.fairness()).isLessThan(20.0 / 21);
    }

    /** An average left above max drops all. The tiny probability keeps a falling one from dropping by chance. */
    @Test
    void redForgetsAFloodWhileTheLinkIsIdle() {
        Packets later = measures("idle").groups().get(1).packets();

        assertThat(later.arrived()).isPositive();
        assertThat(later.lost()).isZero();
    }

    @Test
    void aRunThatIsNotWhatItClaimsFailsWithTheReason() {
        assertThat(runs.get("fallback").failure()).contains("ECN was not negotiated");
        assertThat(runs.get("window").failure()).contains("socket buffers, not the link");
        assertThat(runs.get("prague").failure()).contains("no congestion control 'prague'");
        assertThat(runs.get("flood").failure()).contains("CPU was the bottleneck");
    }

    private static Measures measures(String label) {
        assertThat(runs.get(label).failure()).isNull();
        return runs.get(label).measures();
    }

    private static Series.Line line(Measures run, String name) {
        return run.series().measured().stream()
                .filter(line -> line.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double share(long part, Packets packets) {
        return (double) part / packets.arrived();
    }
}
