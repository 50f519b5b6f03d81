package org.jqdisc.kmod.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jqdisc.kmod.verify.ScriptedQdisc.MILLISECOND;
import static org.jqdisc.kmod.verify.ScriptedQdisc.create;
import static org.jqdisc.model.Ecn.CE;
import static org.jqdisc.model.Ecn.ECT_0;
import static org.jqdisc.model.Ecn.ECT_1;
import static org.jqdisc.model.Ecn.NOT_ECT;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Hook;
import org.jqdisc.model.Packet;
import org.jqdisc.model.Simulator;
import org.jqdisc.model.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the DualQ kinds do to traffic, seen from outside. The cross-check carries it over to the C. */
class DualQueueTest {
    private static final int MTU = 1514;
    private static final int SAMPLES = 40_000;

    /** The fate of the packets that left one queue. */
    private static final class Tally {
        long judged;
        long marked;
        long dropped;
        long longestWait;

        double share(long count) {
            return (double) count / judged;
        }
    }

    private final Tally classic = new Tally();
    private final Tally l4s = new Tally();

    @ParameterizedTest
    @CsvSource({"dualpi2, CLCL", "dualpi2x any_ect, CLLL", "curvy_red cla_ect, CCLL"})
    void theEcnFieldChoosesTheQueue(String words, String queues) {
        Simulator qdisc = create(words);
        var chosen = new StringBuilder();
        for (Ecn ecn : List.of(NOT_ECT, ECT_1, ECT_0, CE)) {
            arrive(qdisc, ecn, 1);
            chosen.append(served(qdisc, 1));
        }

        assertThat(chosen).hasToString(queues);
    }

    @ParameterizedTest
    @CsvSource({"dualpi2, 10", "dualpi2 classic_protection 0, 0", "curvy_red, 0", "curvy_red scheduler wrr, 5"})
    void classicTrafficGetsItsShareOfTheBytes(String words, int percent) {
        Simulator qdisc = create(words);
        arrive(qdisc, ECT_0, 1100);
        arrive(qdisc, ECT_1, 1100);
        served(qdisc, 100);

        assertThat(served(qdisc, 1000).replace("L", "")).hasSize(10 * percent);
    }

    @ParameterizedTest
    @CsvSource({"40, LC", "41, CL"})
    void theDraftsSchedulerGivesL4sAHeadStartOf40Ms(int laterBy, String order) {
        Simulator qdisc = create("dualpi2x profile draft00");
        arrive(qdisc, ECT_0, 1);
        qdisc.advance(laterBy * MILLISECOND);
        arrive(qdisc, ECT_1, 1);

        assertThat(served(qdisc, 2)).isEqualTo(order);
    }

    /** A burst of five on a link where each packet takes 3 ms. */
    @ParameterizedTest
    @CsvSource({
        "dualpi2, .MMMM",
        "dualpi2 min_qlen_step 3, ...MM",
        "dualpi2 step_thresh 2p, MM...",
        "dualpi2x, ..MMM",
        "dualpi2x step_floor 0, .MMMM",
        "dualpi2x metric backlog, .MM..",
        "curvy_red step_thresh 3028b, MM..."
    })
    void theStepMarksABurst(String words, String marks) {
        Simulator qdisc = create(words);
        arrive(qdisc, ECT_1, 5);
        var seen = new StringBuilder();
        while (qdisc.packets() > 0) {
            seen.append(qdisc.dequeue().orElseThrow().verdict() == Verdict.MARK ? 'M' : '.');
            qdisc.advance(3 * MILLISECOND);
        }

        assertThat(seen).hasToString(marks);
    }

    @ParameterizedTest
    @CsvSource({"800, 0", "900, 0.25", "1100, 0.75", "1200, 1"})
    void theRampRisesAsInRfc9332(int microseconds, double probability) {
        Simulator qdisc = watched("dualpi2x step_thresh 800us ramp 400us step_floor 0");
        for (int i = 0; i < SAMPLES; i++) {
            arrive(qdisc, ECT_1, 1);
            qdisc.advance(microseconds * 1000L);
            qdisc.dequeue();
        }

        assertThat(l4s.share(l4s.marked)).isCloseTo(probability, within(0.01));
    }

    /** Classic packets wait 100 ms, which is a fifth of the scale. */
    @ParameterizedTest
    @CsvSource({"curvy_red, 0.4, 2", "curvy_red coupling_factor 3, 0.6, 3", "curvy_red curviness 2 scale 250ms, 0.32, 2"
    })
    void curvyRedFollowsEquationOne(String words, double l4sMarking, int k) {
        Simulator qdisc = watched(words);
        for (int slot = 0; slot < SAMPLES; slot++) {
            arrive(qdisc, ECT_0, 1);
            if (slot >= 100) {
                arrive(qdisc, ECT_1, 1);
                served(qdisc, 2);
            }
            qdisc.advance(MILLISECOND);
        }

        assertThat(l4s.share(l4s.marked)).isCloseTo(l4sMarking, withinPercentage(3));
        assertThat(classic.share(classic.marked)).isCloseTo(Math.pow(l4sMarking / k, 2), withinPercentage(10));
        assertThat(classic.dropped + l4s.dropped).isZero();
    }

    /** One Classic packet in eleven must go, which keeps the controller well short of overload. */
    @ParameterizedTest
    @ValueSource(strings = {"dualpi2", "dualpi2x", "dualpi2x profile draft00"})
    void theControllerCouplesTheQueuesByEquationOne(String words) {
        Simulator qdisc = watched(words);
        offer(qdisc, 0.5, ECT_1, 0.55, NOT_ECT);

        assertThat(classic.share(classic.dropped)).isCloseTo(1 / 11.0, withinPercentage(3));
        assertThat(l4s.share(l4s.marked)).isCloseTo(2 * Math.sqrt(1 / 11.0), withinPercentage(3));
        assertThat(l4s.dropped).isZero();
    }

    /** Curvy RED's bound is its scale, where it drops everything; at k = 1 it drops nothing with ECN before that. */
    @ParameterizedTest
    @CsvSource({
        "dualpi2, 60",
        "dualpi2x, 60",
        "dualpi2x drop_enqueue, 60",
        "curvy_red, 500",
        "curvy_red coupling_factor 1, 550"
    })
    void aFloodWithEcnIsHeldToABoundedDelayAndClassicIsStillServed(String words, long milliseconds) {
        Simulator qdisc = watched(words);
        offer(qdisc, 2, ECT_1, 0.05, ECT_0);

        assertThat(Math.max(l4s.longestWait, classic.longestWait)).isLessThan(milliseconds * MILLISECOND);
        assertThat((double) (classic.judged - classic.dropped)).isGreaterThan(0.4 * 0.05 * SAMPLES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dualpi2 overflow limit 500",
                "dualpi2x profile draft00 limit 500",
                "curvy_red overflow limit 500"
            })
    void withOverflowOnlyTheLimitStopsIt(String words) {
        Simulator qdisc = watched(words);
        offer(qdisc, 2, ECT_1, 0, ECT_0);

        assertThat(l4s.dropped).isZero();
        assertThat(qdisc.packets()).isEqualTo(499);
    }

    /** A step of the probability by 1 or more must not wrap. */
    @Test
    void aStalledLinkSaturatesTheProbability() {
        Simulator qdisc = watched("dualpi2");
        arrive(qdisc, NOT_ECT, 100);
        qdisc.stall(320 * MILLISECOND);

        assertThat(served(qdisc, 1)).isEqualTo("C");
        assertThat(qdisc.packets()).as("two MTUs are spared").isOne();
    }

    @Test
    void theThirdClassIsNeverSignalled() {
        for (String words : List.of("dualpi2", "dualpi2x", "curvy_red")) {
            Simulator qdisc = watched(words);
            for (int i = 0; i < 100; i++) {
                qdisc.enqueue(new Packet(MTU, NOT_ECT, 2, 0));
            }
            qdisc.advance(1000 * MILLISECOND);

            assertThat(served(qdisc, 100)).as(words).isEqualTo("L".repeat(100));
        }
    }

    /** Time that the link was idle must not count as time that it took to send a packet. */
    @Test
    void timeBasedBacklogLeavesOutIdleTime() {
        Simulator qdisc = create("dualpi2x metric backlog step_floor 0 step_thresh 3500us");
        List<Verdict> verdicts = new ArrayList<>();
        for (int burst = 0; burst < 2; burst++) {
            arrive(qdisc, ECT_1, 4);
            while (qdisc.packets() > 0) {
                verdicts.add(qdisc.dequeue().orElseThrow().verdict());
                qdisc.advance(MILLISECOND);
            }
            qdisc.advance(1000 * MILLISECOND);
        }

        assertThat(verdicts).hasSize(8).containsOnly(Verdict.PASS);
    }

    private Simulator watched(String words) {
        return create(words, event -> {
            if (event.hook() == Hook.DEQUEUE) {
                Tally tally = event.queue() == 0 ? classic : l4s;
                tally.judged++;
                tally.marked += event.verdict() == Verdict.MARK ? 1 : 0;
                tally.dropped += event.verdict() == Verdict.DROP ? 1 : 0;
                tally.longestWait = Math.max(tally.longestWait, event.now() - event.arrivedAt());
            }
        });
    }

    /** Two steady streams, in packets for each millisecond, into a link that sends one. The start is not tallied. */
    private void offer(Simulator qdisc, double firstRate, Ecn first, double secondRate, Ecn second) {
        int settling = SAMPLES / 2;
        for (int slot = 0; slot < settling + SAMPLES; slot++) {
            if (slot == settling) {
                for (Tally tally : List.of(classic, l4s)) {
                    tally.judged = 0;
                    tally.marked = 0;
                    tally.dropped = 0;
                    tally.longestWait = 0;
                }
            }
            arrive(qdisc, second, (int) ((slot + 1) * secondRate) - (int) (slot * secondRate));
            arrive(qdisc, first, (int) ((slot + 1) * firstRate) - (int) (slot * firstRate));
            qdisc.dequeue();
            qdisc.advance(MILLISECOND);
        }
    }

    private static void arrive(Simulator qdisc, Ecn ecn, int packets) {
        for (int i = 0; i < packets; i++) {
            qdisc.enqueue(new Packet(MTU, ecn));
        }
    }

    private static String served(Simulator qdisc, int packets) {
        var queues = new StringBuilder();
        for (int i = 0; i < packets; i++) {
            queues.append("CL".charAt(qdisc.dequeue().orElseThrow().queue()));
        }
        return queues.toString();
    }
}
