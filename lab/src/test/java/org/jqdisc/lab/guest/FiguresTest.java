package org.jqdisc.lab.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.jqdisc.lab.result.Measures.Drops;
import org.jqdisc.lab.result.Packets;
import org.junit.jupiter.api.Test;

class FiguresTest {
    private static final long MS = 1_000_000;

    @Test
    void percentilesGoByNearestRankOverAllClasses() {
        var fast = new Recording.PacketClass(
                0, 0, 100, new Recording.Tally(95, 0, 95 * MS, MS), List.of(List.of(MS, 95L)));
        var slow = new Recording.PacketClass(
                1,
                2,
                5,
                new Recording.Tally(5, 3, 70 * MS, 30 * MS),
                List.of(List.of(10 * MS, 4L), List.of(30 * MS, 1L)));

        Packets packets = PacketTotals.of(List.of(fast, slow));

        assertThat(List.of(packets.arrived(), packets.lost(), packets.marked())).containsExactly(105L, 5L, 3L);
        Packets.Delay delay = packets.delay();
        assertThat(List.of(delay.meanMs(), delay.p95Ms(), delay.p99Ms(), delay.maxMs()))
                .containsExactly(1.65, 1.0, 10.0, 30.0);
        assertThat(delay.percentilesMs()).hasSize(101).isSorted();
    }

    @Test
    void packetsThatAllDiedHaveNoDelay() {
        var dead = new Recording.PacketClass(0, 0, 7, new Recording.Tally(0, 0, 0, 0), List.of());

        assertThat(PacketTotals.of(List.of(dead))).isEqualTo(new Packets(7, 7, 0, null));
    }

    @Test
    void fairnessIsJainsIndex() {
        assertThat(Analysis.fairness(List.of(3.0, 3.0))).isEqualTo(1);
        assertThat(Analysis.fairness(List.of(8.0, 0.0, 0.0, 0.0))).isEqualTo(0.25);
        assertThat(Analysis.fairness(List.of(8.0))).isNull();
        assertThat(Analysis.fairness(List.of(0.0, 0.0))).isNull();
    }

    @Test
    void dropsHaveACauseOnlyWhereTheKindTellsIt() {
        assertThat(DropCauses.of("bfifo", Map.of("drops", 9L))).isEqualTo(new Drops(9, 0));
        assertThat(DropCauses.of("red", Map.of("drops", 9L, "overlimits", 7L, "pdrop", 2L)))
                .isEqualTo(new Drops(2, 7));
        assertThat(DropCauses.of("blue", Map.of("drops", 9L, "limit_drops", 4L)))
                .isEqualTo(new Drops(4, 5));
        assertThat(DropCauses.of("cake", Map.of("drops", 9L))).isNull();
    }
}
