package org.jqdisc.lab.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jqdisc.lab.scenario.Experiment;
import org.jqdisc.lab.scenario.Overrides;
import org.jqdisc.lab.scenario.Scenario;
import org.junit.jupiter.api.Test;

/** The faults that no scenario can provoke in Debian's kernels. The others are provoked in a guest. */
class ValidityTest {
    private static final long SECOND = 1_000_000_000;
    private static final Experiment CUBIC = Scenario.of(new Overrides(
                    Map.of("rate", "1mbit", "rtt", "1ms", "warmup", "0s"),
                    List.of("pie"),
                    List.of("cubic:4"),
                    List.of(),
                    List.of()))
            .points()
            .get(0)
            .experiment();

    @Test
    void aSoundRunPasses() {
        assertThat(fault(0, 0, 0.5, 0.2, 0.5)).isEmpty();
    }

    @Test
    void anotherCongestionControlFails() {
        assertThat(fault(0, 1, 0.5).orElseThrow()).contains("1 of 4 connections fell back from cubic");
    }

    @Test
    void ecnThatWasNotAskedForFails() {
        assertThat(fault(2, 0, 0.5).orElseThrow()).contains("2 of 4 connections used ECN unasked");
    }

    @Test
    void oneBusySecondFails() {
        assertThat(fault(0, 0, 0.9, 0.05, 0.9).orElseThrow()).contains("CPU was the bottleneck (95% busy");
    }

    private static Optional<String> fault(int withEcn, int withOtherCc, double... idleShares) {
        List<Recording.Sample> samples = new ArrayList<>(List.of(new Recording.Sample(0, 0, 0, "", 0, List.of())));
        for (double share : idleShares) {
            long time = samples.size() * SECOND;
            long idle = samples.get(samples.size() - 1).idleNs() + Math.round(share * SECOND);
            samples.add(new Recording.Sample(time, time, idle, "", 0, List.of()));
        }
        var connections = new Recording.Connections(4, withEcn, withOtherCc, 0, 1000, 0, 0, 0, 0);
        return Validity.fault(CUBIC, new Recording(samples, List.of(), List.of(connections), Map.of(), 0, List.of()));
    }
}
