package org.jqdisc.tests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.Run;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The module steers under real TCP. A slow link and short memories keep the runs brief. */
@NeedsGuest
class GspSteeringIT {
    private static final String ONE_FLOW_THEN_MANY = """
            rate: 10mbit
            rtt: 50ms
            duration: 40s
            warmup: 1s
            sample: 1s
            qdiscs:
              steered: gsp steer rate $rate min_util 99% max_delay 30ms rate_memory 1s dip_memory 2s
            flows:
              lasting: {cc: cubic}
              joining: {cc: cubic, count: 7, start: 20s}
            """;

    private static final String HALF_FULL = """
            rate: 20mbit
            rtt: 20ms
            duration: 16s
            warmup: 6s
            qdiscs:
              held back: gsp steer rate $rate min_util 50% max_util 60% rate_memory 1s ecn
            flows:
              long: {cc: cubic, ecn: true, count: 4}
            """;

    private static Map<String, Run> runs;

    @BeforeAll
    static void run(@TempDir Path directory) {
        runs = Batch.run(directory, ONE_FLOW_THEN_MANY, HALF_FULL);
    }

    @Test
    void theThresholdRisesForOneFlowAndFallsForMany() {
        Measures steered = runs.get("steered").measures();
        List<Double> millis = steered.series().qdisc().stream()
                .filter(line -> line.name().equals("current_threshold"))
                .findFirst()
                .orElseThrow()
                .values();
        System.out.println("threshold in ms, by the second: " + millis);
        double forOne = millis.get(18);
        assertThat(forOne).isBetween(10.0, 30.0);
        assertThat(millis.get(millis.size() - 1)).isLessThan(0.75 * forOne);
        assertThat(steered.qdiscCounters().get("raises")).isPositive();
        assertThat(steered.qdiscCounters().get("lowerings")).isPositive();
    }

    @Test
    void theVirtualQueueHoldsUtilisationInItsBandByMarksAlone() {
        Measures held = runs.get("held back").measures();
        assertThat(held.utilisation()).isBetween(0.5, 0.6);
        assertThat(held.qdiscCounters().get("marked")).isPositive();
        assertThat(held.packets().lost()).isZero();
    }
}
