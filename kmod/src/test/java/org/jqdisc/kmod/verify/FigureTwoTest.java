package org.jqdisc.kmod.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.kmod.verify.ScriptedQdisc.MILLISECOND;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Event;
import org.jqdisc.model.Hook;
import org.jqdisc.model.Packet;
import org.jqdisc.model.Simulator;
import org.jqdisc.model.Verdict;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Figure 2 of "Rapid Signalling of Queue Dynamics", as its author corrected it in 2022. One packet leaves in each
 * slot, and is marked from a delay of four slots. A letter is a departure: g for grey, p for pink, a capital if marked.
 */
class FigureTwoTest {
    private static final int PERIOD = 40;
    private static final int PERIODS = 2;
    private static final int BYTES = 1500;
    private static final int GREY = 0;
    private static final int PINK = 1;

    /** The arrivals of the figure's scenarios. Those of c are b's. */
    private enum Arrivals {
        A,
        B,
        D
    }

    private record Case(Arrivals arrivals, String metric, String departures) {}

    private static final List<Case> CASES = cases();

    @ParameterizedTest
    @ValueSource(strings = {"dualpi2x", "curvy_red"})
    void theModelMarksThePacketsThatTheFigureDoes(String kind) {
        for (Case one : CASES) {
            assertThat(play(kind, one, event -> {})).as("%s", one).isEqualTo(one.departures.repeat(PERIODS));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dualpi2x", "curvy_red"})
    void soDoesTheCore(String kind, @TempDir Path directory) throws IOException {
        Algorithm algorithm = ScriptedQdisc.kind(kind);
        var marks = new StringBuilder();

        new CoreCheck(algorithm, 0, 0)
                .run(
                        CheckSources.harness(algorithm),
                        directory,
                        writer -> CASES.forEach(one -> play(kind, one, writer.create())),
                        event -> {
                            if (event.hook() == Hook.DEQUEUE) {
                                marks.append(event.verdict() == Verdict.MARK ? '1' : '0');
                            }
                        },
                        "-O0");

        String expected =
                CASES.stream().map(one -> one.departures.repeat(PERIODS)).collect(Collectors.joining());
        assertThat(marks.toString())
                .isEqualTo(expected.replace("-", "").replaceAll("[GP]", "1").replaceAll("[gp]", "0"));
    }

    private static List<Case> cases() {
        String c = "gGPPPPPPPPGGGGGGGGGGGGGGgGgGgggggggggggg";
        String d = "gGPPPPPPPPGGGGGGGGggggggggggg-gggg-ggg--";
        List<Case> cases = new ArrayList<>(List.of(
                new Case(Arrivals.B, "sojourn", "ggpppPPPPPGGGGGGGGGGGGGGGGGGgGgGgggggggg"),
                new Case(Arrivals.B, "scaled", c),
                new Case(Arrivals.D, "scaled", d),
                new Case(Arrivals.B, "backlog", c),
                new Case(Arrivals.D, "backlog", d),
                new Case(Arrivals.B, "scaled_lg", "gGPPPPPPPPGGGGGGGGGgGgGgGGGGggggGggggggg"),
                new Case(Arrivals.D, "scaled_lg", "gGPPPPPPPPGGGGgGgGggggGgggggg-gggg-ggg--"),
                new Case(Arrivals.B, "scaled_clz", "gGPPPPPPPPGGGGgGgGggGgGgGGGGggggGggggggg"),
                new Case(Arrivals.D, "scaled_clz", "gGPPPPPPPPGGGGgGgGggGgGgggggg-gggg-ggg--")));
        for (String metric : List.of("sojourn", "scaled", "scaled_lg", "scaled_clz", "backlog")) {
            cases.add(new Case(Arrivals.A, metric, "ggpggggpggggpggggpggggpggggpggggpggggpgg"));
        }
        return cases;
    }

    /** The step lies a quarter of a slot under four, so that no delay ties with it. The controller is kept at rest. */
    private static String play(String kind, Case one, Consumer<Event> watcher) {
        String quiet = kind.equals("dualpi2x") ? " target 4s step_floor 0" : "";
        Simulator qdisc = ScriptedQdisc.create(kind + quiet + " step_thresh 3750us metric " + one.metric, watcher);
        var departures = new StringBuilder();
        for (int slot = 0; slot < PERIODS * PERIOD; slot++) {
            for (int flow : new int[] {GREY, PINK}) {
                for (int i = 0; i < arriving(one.arrivals, flow, slot % PERIOD); i++) {
                    qdisc.enqueue(new Packet(BYTES, Ecn.ECT_1, 0, flow));
                }
            }
            departures.append(qdisc.dequeue()
                    .map(left -> (left.verdict() == Verdict.MARK ? "GP" : "gp")
                            .charAt(left.packet().flow()))
                    .orElse('-'));
            qdisc.advance(MILLISECOND);
        }
        return departures.toString();
    }

    private static int arriving(Arrivals arrivals, int flow, int slot) {
        if (flow == PINK) {
            return arrivals == Arrivals.A ? (slot % 5 == 1 ? 1 : 0) : (slot == 1 ? 8 : 0);
        }
        if (arrivals == Arrivals.D && slot % 10 == 7) {
            return 1;
        }
        return slot % 5 == 0 || slot % 5 == 2 ? 2 : 0;
    }
}
