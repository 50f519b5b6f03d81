package org.jqdisc.model.gsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jqdisc.model.gsp.Bench.MS;
import static org.jqdisc.model.gsp.Bench.SECOND;
import static org.jqdisc.model.gsp.Bench.US;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Packet;
import org.jqdisc.model.Verdict;
import org.jqdisc.model.gsp.CubicLink.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteeringTest {
    private static final long MBIT = 1_000_000;
    private static final long RATE = 100 * MBIT;
    private static final String BAND = "min_util=94% max_util=95% max_delay=2500";

    @Test
    void raisesJumpToAFortiethOfTheIntervalThenDoubleUpToTheBound() {
        Bench gsp = Bench.steered(1000 * MBIT, "threshold=200 burst_guard=0");
        List<Long> micros = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
            gsp.delayBy(SECOND);
            gsp.fill(2);
            gsp.drain();
            micros.add(gsp.steering.threshold / US);
        }
        assertThat(micros).containsExactly(200L, 2500L, 5000L, 10_000L, 20_000L, 30_000L, 30_000L);
        assertThat(gsp.moves.raises).isEqualTo(5);
    }

    @Test
    void aLoweringLeavesTheMeanDipAndTwoDeviationsInWholeSteps() {
        Bench gsp = Bench.steered(RATE, "threshold=10000 min_util=0%");
        gsp.steering.bytes = 1000;
        for (long dip : new long[] {2750 * US, 3250 * US}) {
            assertThat(gsp.steering.threshold).isEqualTo(10 * MS);
            gsp.steering.leastDelay = 10 * MS - dip;
            gsp.steering.drop(gsp.model.params.policy, gsp.moves, SECOND, 0);
        }
        assertThat(gsp.steering.threshold).isEqualTo(3600 * US);
    }

    @Test
    void fewFlowsGetDelayForUtilisationAndManyFlowsGiveItBack() {
        Bench gsp = Bench.steered(RATE, "");
        var link = new CubicLink(gsp, RATE);
        link.run(2, 30);
        assertThat(link.run(2, 20).utilisation()).isGreaterThan(0.99);
        assertThat(gsp.steering.threshold).isBetween(5 * MS, 20 * MS);

        link.run(36, 60);
        assertThat(link.run(36, 10).utilisation()).isGreaterThan(0.99);
        assertThat(gsp.steering.threshold).isLessThan(2500 * US);
    }

    @Test
    void aSlowLinkKeepsAThresholdOfTwoPacketsAndItsUtilisation() {
        Bench gsp = Bench.steered(2 * MBIT, "");
        var link = new CubicLink(gsp, 2 * MBIT);
        link.run(4, 30);
        assertThat(link.run(4, 60).utilisation()).isGreaterThan(0.99);
        assertThat(gsp.steering.threshold).isEqualTo(12_112 * US);
    }

    @Test
    void neitherPacketsNorALargeBufferLiftTheThresholdAboveTheBound() {
        assertThat(Bench.steered(64_000, "").steering.threshold).isEqualTo(30 * MS);
        assertThat(Bench.steered(RATE, "limit=125000 threshold=20000").steering.threshold)
                .isEqualTo(7500 * US);
    }

    @Test
    void theVirtualQueueHoldsTheBandAndHandsBackWhenFewFlowsCannot() {
        Bench gsp = Bench.steered(RATE, BAND);
        var link = new CubicLink(gsp, RATE);
        link.run(18, 30);
        Outcome many = link.run(18, 30);
        assertThat(many.utilisation()).isBetween(0.94, 0.95);
        assertThat(many.p95DelayMs()).isLessThan(1);
        assertThat(gsp.steering.vq.active).isTrue();

        link.run(1, 60);
        assertThat(gsp.steering.vq.active).isFalse();
        assertThat(gsp.steering.threshold).isEqualTo(2500 * US);
    }

    @Test
    void aLinkThatIsSlowerThanStatedGetsItsRealQueueManagedAgain() {
        Bench gsp = inVirtualMode();
        gsp.drain();
        var slower = new CubicLink(gsp, RATE / 2);
        slower.run(9, 15);
        assertThat(slower.run(9, 10).p95DelayMs()).isLessThan(5);
        assertThat(gsp.steering.vq.active).isFalse();
    }

    @Test
    void aNewPolicyKeepsThePacketsAndWhatWasLearnt() {
        Bench gsp = inVirtualMode();
        gsp.fill(100);
        long packets = gsp.queue.packets();
        long utilisation = gsp.steering.longUtil;

        gsp.change("steer=1 rate=125000 min_util=96% max_util=98%");
        assertThat(gsp.model.params.limit).isLessThan(gsp.queue.bytes());
        assertThat(gsp.steering.vq.rate).isCloseTo(122_500, withinPercentage(0.01));
        gsp.change("max_util=100%");
        assertThat(gsp.steering.vq.active).isFalse();
        assertThat(gsp.steering.longUtil).isEqualTo(utilisation);
        gsp.change("steer=0 threshold=7000");
        assertThat(gsp.steering.threshold).isEqualTo(7 * MS);
        assertThat(gsp.queue.packets()).isEqualTo(packets);
    }

    @ParameterizedTest
    @ValueSource(longs = {100_000 * MBIT, 1_000_000 * MBIT})
    void aFastLinkIsMeasuredRightAfterAnHourWithoutADrop(long rate) {
        Bench gsp = Bench.steered(rate, "burst_guard=0");
        var huge = new Packet(1_250_000_000, Ecn.NOT_ECT);
        while (gsp.queue.now() < 3600 * SECOND) {
            gsp.queue.enqueue(huge);
            gsp.queue.dequeue();
            gsp.queue.advance(2 * huge.length() * 8000 / (rate / MBIT));
        }
        gsp.delayBy(3 * MS);
        assertThat(gsp.arriveAfter(0)).isEqualTo(Verdict.DROP);
        assertThat(gsp.steering.longUtil).isCloseTo(Shares.ONE / 2, withinPercentage(0.001));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "steer=1",
                "min_util=90%",
                "steer=1 rate=1000 min_util=96% max_util=95%",
                "steer=1 rate=1000 max_util=95%",
                "steer=1 rate=1000 max_delay=199"
            })
    void refusesAPolicyThatBreaksARule(String options) {
        assertThat(new Bench("").accepts(options)).isFalse();
    }

    private static Bench inVirtualMode() {
        Bench gsp = Bench.steered(RATE, BAND);
        new CubicLink(gsp, RATE).run(18, 30);
        assertThat(gsp.steering.vq.active).isTrue();
        return gsp;
    }
}
