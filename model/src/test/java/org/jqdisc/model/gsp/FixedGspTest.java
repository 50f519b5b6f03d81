package org.jqdisc.model.gsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jqdisc.model.Verdict.DROP;
import static org.jqdisc.model.Verdict.MARK;
import static org.jqdisc.model.Verdict.OVERFLOW;
import static org.jqdisc.model.Verdict.PASS;
import static org.jqdisc.model.gsp.Bench.MS;
import static org.jqdisc.model.gsp.Bench.SECOND;
import static org.jqdisc.model.gsp.Bench.US;

import org.jqdisc.model.Ecn;
import org.jqdisc.model.Packet;
import org.junit.jupiter.api.Test;

class FixedGspTest {
    @Test
    void dropsOnceAnIntervalWhileAboveTheThreshold() {
        var gsp = new Bench("burst_guard=0 max_cumulated=0");
        gsp.delayBy(2500 * US + 1);
        assertThat(gsp.arriveAfter(0)).isEqualTo(DROP);
        assertThat(gsp.arriveAfter(100 * MS)).isEqualTo(PASS);
        assertThat(gsp.arriveAfter(1)).isEqualTo(DROP);
    }

    @Test
    void aDelayAtTheThresholdIsNotAboveIt() {
        var gsp = new Bench("burst_guard=0");
        gsp.delayBy(2500 * US);
        assertThat(gsp.arriveAfter(SECOND)).isEqualTo(PASS);
    }

    @Test
    void theBurstGuardSparesAnIntervalAfterAnEmptyQueue() {
        var gsp = new Bench("");
        gsp.delayBy(10 * MS);
        assertThat(gsp.arriveAfter(90 * MS)).isEqualTo(PASS);
        assertThat(gsp.arriveAfter(1)).isEqualTo(DROP);
    }

    @Test
    void aDelayEndsWithItsQueue() {
        var gsp = new Bench("burst_guard=0");
        gsp.delayBy(10 * MS);
        gsp.drain();
        assertThat(gsp.arriveAfter(SECOND)).isEqualTo(PASS);
        assertThat(gsp.model.vars.cumulated).isZero();
    }

    /** With the defaults the drops by time t are (t + t * t / tau) / interval. */
    @Test
    void timeAboveTheThresholdShortensTheInterval() {
        var gsp = new Bench("burst_guard=0 limit=2000000000");
        gsp.delayBy(10 * MS);
        for (long time = 0; time < 10 * SECOND; time += 50 * US) {
            gsp.arriveAfter(50 * US);
        }
        assertThat(gsp.model.stats.earlyDrops).isCloseTo(2100, withinPercentage(1));
    }

    @Test
    void afterAnOverflowTheIntervalStaysShortUntilTheQueueIsBackAboveTheThreshold() {
        var gsp = new Bench("limit=6000");
        gsp.delayBy(10 * MS);
        gsp.fill(1);
        assertThat(gsp.arriveAfter(240 * MS)).isEqualTo(OVERFLOW);
        gsp.drain();
        gsp.arriveAfter(60 * SECOND);
        gsp.drain();
        gsp.arriveAfter(60 * SECOND);
        assertThat(gsp.model.quietTime()).isCloseTo(50 * MS, withinPercentage(0.01));

        gsp.drain();
        gsp.delayBy(10 * MS);
        gsp.arriveAfter(0);
        gsp.drain();
        gsp.arriveAfter(SECOND);
        assertThat(gsp.model.quietTime()).isEqualTo(100 * MS);
    }

    @Test
    void marksOnlyWithEcnAndOnlyPacketsThatAllowIt() {
        var capable = new Packet(1514, Ecn.ECT_0);
        var gsp = new Bench("burst_guard=0");
        gsp.delayBy(10 * MS);
        assertThat(gsp.queue.enqueue(capable)).isEqualTo(DROP);
        gsp.change("ecn=1");
        assertThat(gsp.arriveAfter(SECOND)).isEqualTo(DROP);
        gsp.queue.advance(SECOND);
        assertThat(gsp.queue.enqueue(capable)).isEqualTo(MARK);
    }

    @Test
    void anEstimatingMetricSeesABurstThatSojournTimeHasNotYetSeen() {
        assertThat(delayBehindTheSecondPacketOfABurst("metric=0")).isEqualTo(MS);
        assertThat(delayBehindTheSecondPacketOfABurst("metric=1")).isEqualTo(18 * MS);
        assertThat(delayBehindTheSecondPacketOfABurst("metric=4")).isEqualTo(18 * MS);
    }

    private static long delayBehindTheSecondPacketOfABurst(String options) {
        var gsp = new Bench(options);
        gsp.fill(20);
        gsp.queue.dequeue();
        gsp.queue.advance(MS);
        gsp.queue.dequeue();
        return gsp.model.vars.delay;
    }
}
