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

/** Real TCP through the DualQ kinds. The runs are short, so the bounds leave room for chance. */
@NeedsGuest
class CoexistenceIT {
    private static Map<String, Run> runs;

    @BeforeAll
    static void measure(@TempDir Path directory) {
        runs = Batch.run(directory, """
                {rate: 12mbit, rtt: 20ms, duration: 16s, warmup: 4s, flows: {l4s: {cc: dctcp}, classic: {cc: cubic}},
                 qdiscs: {dualpi2x: dualpi2x any_ect, dualpi2: dualpi2 any_ect, curvy_red: curvy_red any_ect}}
                """, """
                {rate: 6mbit, rtt: 20ms, duration: 8s, warmup: 4s, qdiscs: {flooded: dualpi2x},
                 flows: {flood: {udp: 12mbit, ecn: ect1}, classic: {udp: 200kbit, packet: 200b}}}
                """);
    }

    @Test
    void l4sTrafficHasAShortQueueAndNoLossOnAFullLink() {
        for (String kind : new String[] {"dualpi2x", "dualpi2", "curvy_red"}) {
            Measures measures = runs.get(kind).measures();
            Packets l4s = measures.groups().get(0).packets();

            assertThat(measures.utilisation()).as(kind).isGreaterThan(0.95);
            assertThat(l4s.delay().meanMs()).as(kind).isLessThan(2);
            assertThat(l4s.lost()).as(kind).isZero();
        }
    }

    /** As measured with Linux's own DualPI2. Receivers that delayed no ACK would give 0.4 for both. */
    @Test
    void dualpi2LeavesDctcpAFifthOfCubicsRateAsLinuxsDoes() {
        Packets l4s = runs.get("dualpi2").measures().groups().get(0).packets();

        assertThat(ratio("dualpi2")).isCloseTo(0.2, within(0.08));
        assertThat(l4s.delay().meanMs()).isCloseTo(0.7, within(0.15));
    }

    @Test
    void theFloorUnderTheStepKeepsDctcpAliveOnASlowLink() {
        assertThat(ratio("dualpi2x")).isBetween(0.5, 2.5).isGreaterThan(ratio("dualpi2"));
    }

    @Test
    void theQdiscsOwnCountsAgreeWithWhatPassedThroughIt() {
        Measures measures = runs.get("flooded").measures();
        Packets flood = measures.groups().get(0).packets();

        assertThat((double) measures.qdiscCounters().get("l_ecn_drops") / flood.lost())
                .isBetween(0.95, 1.05);
    }

    @Test
    void aFloodNeitherFillsTheBufferNorShutsOutTheOtherQueue() {
        Measures measures = runs.get("flooded").measures();
        Packets classic = measures.groups().get(1).packets();

        assertThat(measures.packets().delay().meanMs()).isLessThan(30);
        assertThat((double) classic.lost() / classic.arrived()).isLessThan(0.7);
    }

    private static double ratio(String kind) {
        var groups = runs.get(kind).measures().groups();
        return groups.get(0).goodputMbit() / groups.get(1).goodputMbit();
    }
}
