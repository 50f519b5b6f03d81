package org.jqdisc.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.lab.report.Table;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.scenario.Overrides;
import org.jqdisc.lab.scenario.Scenario;
import org.jqdisc.tree.Plan;
import org.junit.jupiter.api.Test;

/** The right results for what the fuzzer found in commands and files. */
class OddInputTest {
    private static final String TAPRIO =
            "qdisc add dev d0 root taprio num_tc 2 map 0 1 queues 1@0 1@1 clockid TAI sched-entry S 1 1000 ";

    @Test
    void settingsForSomeClassesOfTaprioAreThoseWithTheRestAtTheirDefaults() throws Exception {
        assertThat(difference(TAPRIO, TAPRIO + "fp E E max-sdu 0")).isEmpty();
        assertThat(difference(TAPRIO + "max-sdu 200" + " 0".repeat(15), TAPRIO + "max-sdu 200"))
                .isEmpty();
        assertThat(difference(TAPRIO, TAPRIO + "fp E P")).last().asString().endsWith("# fp");
    }

    @Test
    void aTreeWithAFilterThatCannotBeAddedIsRefusedEvenIfThatHasNoOptions() {
        String tree = "qdisc add dev d0 root handle 1: htb\nfilter add dev d0 ";

        assertThatThrownBy(() -> TreeTarget.read(tree + "tcindex")).hasMessageContainingAll("tree:2", "not supported");
        assertThatThrownBy(() -> TreeTarget.read(tree + "u\026")).hasMessageContaining("nor a supported kind");
    }

    @Test
    void aChangeThatWasMadeDoesNotFailForWantOfItsWarning() {
        assertThat(new ScriptedHost().run("filter change dev d0 pref 1 handle 800::800 u32 match u8 0 0"))
                .isEqualTo(new ScriptedHost.Run(0, "", ""));
    }

    @Test
    void aFigureThatIsNoNumberIsLeftOutOfTheTable() {
        String json = ResultsTarget.example().replace("\"utilisation\":0.9", "\"utilisation\":1e308");

        assertThat(Table.of(ResultFiles.read("results", json)).names())
                .contains("fair")
                .doesNotContain("link");
    }

    @Test
    void anEscapeBeyondUnicodeIsAMistakeInTheScenario() {
        assertThatThrownBy(() -> Scenario.parse("a.yaml", "title: \"\\UFFFFFFFF\"", Overrides.NONE))
                .hasMessageStartingWith("a.yaml: an escape such as \\U names no character");
    }

    @Test
    void anArgumentOfAToolIsQuotedWithoutItsControlCharacters() {
        assertThat(new ToolTarget().errorOf(List.of("completion", "bash", "a\n\033[2J")))
                .hasLineCount(2)
                .contains("'a\\x0a\\x1b[2J'");
    }

    private static List<String> difference(String installed, String wanted) throws TrafficControlException {
        return Plan.between(TreeTarget.read(installed), TreeTarget.read(wanted)).lines();
    }
}
