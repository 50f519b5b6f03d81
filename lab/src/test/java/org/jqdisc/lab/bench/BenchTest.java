package org.jqdisc.lab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jqdisc.lab.scenario.Codepoint.ECT0;

import java.nio.file.Path;
import java.util.List;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
    private static final Contender PIE = new Contender("pie ecn", ECT0, true);

    @ParameterizedTest
    @CsvSource({
        "0,   0,  0,   0,   20, does not mark",
        "0,   0,  0.1, 0.1, 20, drops packets",
        "0,   0,  0.1, 0,   19, does not keep the standing queue",
        "0.1, 0,  0.1, 0,   20, signals congestion without a queue",
        "0,   12, 0.1, 0,   20, holds packets back"
    })
    void aRunThatIsNotWhatItClaimsIsRefused(
            double calmMarks, double calmQueue, double marked, double lost, double queue, String fault) {
        var cost = new Cost(PIE, new Reading(200, calmMarks, 0, calmQueue), new Reading(200, marked, lost, queue));

        assertThatThrownBy(cost::checked).hasMessageStartingWith("cannot measure \"pie ecn\": it " + fault);
    }

    @Test
    void aClockThatDoesNotCountInstructionsIsRefused() {
        assertThat(Meter.read("240000 1800 600 48000 1000", PIE)).isEqualTo(new Reading(100, 0.25, 0.25, 20));
        assertThatThrownBy(() -> Meter.read("240000 1800 600 48000 2000", PIE))
                .hasMessageContaining("1000 of them took 2000 cycles");
    }

    @ParameterizedTest
    @CsvSource({"' ', the qdisc is empty", "pei, pie", "pie target soon, soon", "blue ecn, limit", "pie; reboot, pie;"})
    void wrongWordsAreRefusedBeforeAnyBoot(String qdisc, String hint) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Contender.any(qdisc, ECT0))
                .withMessageContaining(hint);
    }

    @Test
    void everyKindOfOursHasASetUp() {
        assertThat(Lineup.of(List.of()))
                .extracting(Contender::kind)
                .containsAll(Algorithms.all().stream().map(Algorithm::name).toList());
    }

    @Test
    void everySetUpCanBeSentAndNoneOfItsWordsReachTheShell() {
        assertThat(Meter.script(Path.of("/request"), Lineup.of(List.of()))).doesNotContain("ecn", "limit");
    }

    @Test
    void theTableCountsFromBfifo() {
        var bfifo = new Cost(Lineup.BASELINE, new Reading(76, 0, 0, 0), new Reading(61, 0, 0, 20));
        var pie = new Cost(PIE, new Reading(273.4, 0, 0, 0), new Reading(1263.9, 0.014, 0, 20));

        assertThat(new CostTable("6.12.1", List.of(bfifo, pie)).text()).isEqualTo("""
                Instructions per packet above bfifo's, on Linux 6.12.1.
                bfifo takes 76 with no queue and 61 with a standing queue.

                   no  standing  marked  lost  packets  qdisc
                queue     queue       %     %
                  197      1203     1.4   0.0  ect0     pie ecn
                """);
    }
}
