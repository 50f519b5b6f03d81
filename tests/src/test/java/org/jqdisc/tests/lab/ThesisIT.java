package org.jqdisc.tests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.Packets;
import org.jqdisc.lab.result.Run;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Short forms of blue-bias and blue-vs-red. */
@NeedsGuest
class ThesisIT {
    private static Map<String, Run> runs;

    /** One flow's timeouts are a matter of luck, so the flows without ECN are several. */
    @BeforeAll
    static void measure(@TempDir Path directory) {
        runs = Batch.run(directory, """
                {rate: 10mbit, rtt: 1ms, duration: 5s, warmup: 2s, flows: {reno: {cc: reno, ecn: true, count: 4}},
                 qdiscs: {marked: blue limit 1MB init 0.4 inc 0 dec 0 ecn}}
                """, """
                rate: 10mbit
                rtt: 1ms
                duration: 10s
                warmup: 2s
                flows: {reno: {cc: reno, count: 4}}
                qdiscs:
                  dropped: blue limit 1MB init 0.4 inc 0 dec 0 ecn
                  repaired: blue limit 1MB init 0.4 inc 0 dec 0 ecn fair_drop
                """, """
                rate: 10mbit
                rtt: 1ms
                duration: 16s
                warmup: 10s
                flows: {reno: {cc: reno, ecn: true, count: 100, stagger: 100ms, lifetime: 30s}}
                qdiscs:
                  blue: blue limit 50kB ecn
                  red: red limit 50kB min 8kB max 25kB avpkt 1000 burst 50 probability 0.1 ecn
                  tail drop: bfifo limit 50kB
                """);
    }

    @Test
    void theSameProbabilitySparesFlowsWithEcnAndStarvesThoseWithout() {
        assertThat(goodput("marked")).isGreaterThan(9).isGreaterThan(5 * goodput("dropped"));
    }

    @Test
    void fairDropTakesMostOfTheBiasAway() {
        assertThat(goodput("repaired")).isGreaterThan(goodput("marked") / 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"blue", "red"})
    void aHundredConnectionsHardlyOverflowAQueueThatMarks(String label) {
        Measures run = measures(label);
        Packets markable = run.groups().get(0).codepoints().get("ect0");

        assertThat(run.utilisation()).isGreaterThan(0.95);
        assertThat(run.drops().overflow()).isLessThan(run.packets().arrived() / 50);
        assertThat(run.packets().lost())
                .isCloseTo(run.drops().overflow() + run.drops().aqm(), within(5L));
        // Not equal: where the queue stands at its limit, retransmissions overflow too, and those cannot be marked.
        assertThat(markable.lost()).isLessThanOrEqualTo(run.drops().overflow() + 5);
        assertThat(run.packets().lost())
                .isLessThan(measures("tail drop").packets().lost() / 3);
    }

    @Test
    void blueKeepsItsLossLowByShuttingMostConnectionsOut() {
        assertThat(measures("blue").qdiscMeans().get("pmark")).isGreaterThan(0.9);
        assertThat(measures("blue").starvedFlows()).isGreaterThan(60);
    }

    private static double goodput(String label) {
        return measures(label).groups().get(0).goodputMbit();
    }

    private static Measures measures(String label) {
        assertThat(runs.get(label).failure()).isNull();
        return runs.get(label).measures();
    }
}
