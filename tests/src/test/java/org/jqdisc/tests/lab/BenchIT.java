package org.jqdisc.tests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jqdisc.lab.scenario.Codepoint.ECT0;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.lab.bench.Bench;
import org.jqdisc.lab.bench.Contender;
import org.jqdisc.lab.bench.Cost;
import org.jqdisc.lab.bench.CostTable;
import org.jqdisc.lab.bench.Lineup;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The figures are counts of instructions, so the host's load has no effect on them. */
@NeedsGuest
class BenchIT {
    private static final String SECOND_FIFO = "bfifo limit 200kB";
    private static final String ALWAYS_MARKS = "blue limit 50kB init 1 dec 0 ecn";
    private static final String DROPS_HALF = "blue limit 50kB init 0.5 inc 0 dec 0 noecn";

    private static CostTable table;

    @BeforeAll
    static void measure() {
        List<Contender> contenders = new ArrayList<>(Lineup.of(List.of()));
        for (String qdisc : List.of(SECOND_FIFO, ALWAYS_MARKS, DROPS_HALF)) {
            contenders.add(Contender.any(qdisc, ECT0));
        }
        table = Bench.run(Kernels.DEFAULT, contenders, System.err::println);
        System.out.print(table.text());
    }

    @Test
    void theSameWorkCountsTheSameAtBothEndsOfABoot() {
        assertThat(table.withNoQueue(cost(SECOND_FIFO))).isZero();
        assertThat(table.withStandingQueue(cost(SECOND_FIFO))).isZero();
    }

    @Test
    void marksAndLossesAreThoseThatTheQdiscWasToldToMake() {
        assertThat(cost(SECOND_FIFO).standing().marked()).isZero();
        assertThat(cost(ALWAYS_MARKS).standing().marked()).isOne();
        assertThat(cost(DROPS_HALF).standing().marked()).isZero();
        assertThat(cost(DROPS_HALF).standing().lost()).isCloseTo(0.5, within(0.06));
    }

    @Test
    void markingEveryPacketCountsMoreThanMarkingATenth() {
        assertThat(table.withStandingQueue(cost(ALWAYS_MARKS))).isGreaterThan(table.withStandingQueue(cost("blue")));
    }

    @Test
    void blueIsCheaperThanRed() {
        assertThat(table.withNoQueue(cost("blue"))).isBetween(1.0, 0.4 * table.withNoQueue(cost("red")));
        assertThat(table.withStandingQueue(cost("blue"))).isLessThan(table.withStandingQueue(cost("red")));
    }

    @Test
    void curvyRedCostsNoMoreThanRedAndDualpi2AtMostAQuarterMore() {
        double red = table.withNoQueue(cost("red"));
        assertThat(table.withNoQueue(cost("curvy_red"))).isBetween(1.0, red);
        assertThat(table.withNoQueue(cost("dualpi2"))).isBetween(1.0, 1.25 * red);
    }

    @Test
    void gspCostsNoMoreThanCodelAndSteeringAtMostAQuarterMore() {
        double codel = table.withNoQueue(cost("codel"));
        assertThat(table.withNoQueue(cost("gsp interval"))).isBetween(1.0, codel);
        assertThat(table.withNoQueue(cost("gsp steer"))).isBetween(1.0, 1.25 * codel);
    }

    /** The first that starts with these words. */
    private static Cost cost(String qdisc) {
        return table.costs().stream()
                .filter(cost -> cost.contender().qdisc().startsWith(qdisc))
                .findFirst()
                .orElseThrow();
    }
}
