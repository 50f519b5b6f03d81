package org.jqdisc.model.blue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Options;
import org.jqdisc.model.Packet;
import org.jqdisc.model.Pcg32;
import org.jqdisc.model.Simulator;
import org.jqdisc.model.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BlueModelTest {
    private static final long FREEZE = 10_000_000;
    private static final long INC = 1000;
    private static final long DEC = 10;
    private static final long INIT = 500;

    private final BlueModel blue = new BlueModel();
    private final Simulator qdisc = new Simulator(
            blue,
            new Options(List.of(
                            "limit freeze init inc dec max ecn threshold split_update idle_decay fair_drop".split(" ")))
                    .merge(Map.of("limit", 1000L, "freeze", FREEZE / 1000, "ecn", 1L))
                    .merge(Map.of("init", INIT, "inc", INC, "dec", DEC, "max", (long) Integer.MAX_VALUE)));

    @BeforeEach
    void drawNothingSmall() {
        qdisc.seed(Pcg32.stateThatDraws(0xffff_0000L));
    }

    @Test
    void admitsAnyPacketUntilTheBacklogIsAboveTheLimit() {
        qdisc.change(Map.of());

        assertThat(List.of(arrive(1000), arrive(1500), arrive(1)))
                .containsExactly(Verdict.PASS, Verdict.PASS, Verdict.OVERFLOW);
    }

    @Test
    void risesAboveHalfTheLimitOnceInEachFreezeTime() {
        qdisc.change(Map.of());
        arrive(500);
        qdisc.advance(FREEZE + 1);
        arrive(1);
        assertThat(blue.vars.pmark).isEqualTo(INIT);

        arrive(1);
        qdisc.advance(FREEZE);
        arrive(1);
        assertThat(blue.vars.pmark).isEqualTo(INIT + INC);

        qdisc.advance(1);
        arrive(1);
        assertThat(blue.vars.pmark).isEqualTo(INIT + 2 * INC);
    }

    @Test
    void withoutAThresholdRisesOnLossAloneAndStopsAtTheMaximum() {
        qdisc.change(Map.of("threshold", BlueModel.THRESHOLD_OFF, "max", INIT + 1));
        arrive(1000);
        qdisc.advance(FREEZE + 1);
        arrive(1);
        assertThat(blue.vars.pmark).isEqualTo(INIT);

        arrive(1);
        assertThat(blue.vars.pmark).isEqualTo(INIT + 1);
    }

    @Test
    void aRiseFreezesAFall() {
        assertThat(afterARiseAndADrain(0)).isEqualTo(INIT + INC);
    }

    @Test
    void withTwoUpdateTimesItDoesNot() {
        assertThat(afterARiseAndADrain(1)).isEqualTo(INIT + INC - DEC);
    }

    @Test
    void aLongIdleTimeIsOneStepUnlessItDecays() {
        qdisc.change(Map.of());
        qdisc.advance(20 * FREEZE + 1);
        arrive(1);
        qdisc.dequeue();
        assertThat(blue.vars.pmark).isEqualTo(INIT - DEC);

        qdisc.change(Map.of("idle_decay", 1L));
        qdisc.advance(20 * FREEZE + 1);
        arrive(1);
        assertThat(blue.vars.pmark).isEqualTo(INIT - 21 * DEC);
    }

    @Test
    void fallsEvenIfEveryPacketIsDropped() {
        qdisc.change(Map.of("init", (long) Integer.MAX_VALUE));
        qdisc.advance(FREEZE + 1);

        assertThat(arrive(1)).isEqualTo(Verdict.DROP);
        assertThat(blue.vars.pmark).isEqualTo(Integer.MAX_VALUE - DEC);
    }

    @Test
    void fairDropTurnsAHalfIntoAnEighth() {
        qdisc.change(Map.of("init", 1L << 30, "fair_drop", 1L));

        qdisc.seed(Pcg32.stateThatDraws((1L << 29) - 16));
        assertThat(arrive(1)).isEqualTo(Verdict.DROP);
        qdisc.seed(Pcg32.stateThatDraws(1L << 29));
        assertThat(arrive(1)).isEqualTo(Verdict.PASS);
    }

    private long afterARiseAndADrain(long splitUpdate) {
        qdisc.change(Map.of("split_update", splitUpdate));
        arrive(600);
        qdisc.advance(FREEZE + 1);
        arrive(1);
        qdisc.dequeue();
        qdisc.dequeue();
        return blue.vars.pmark;
    }

    private Verdict arrive(long length) {
        return qdisc.enqueue(new Packet(length, Ecn.NOT_ECT));
    }
}
