package org.jqdisc.tests.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.FilterAction;
import org.jqdisc.internal.action.Action;
import org.jqdisc.tests.tc.FilterCheck;
import org.junit.jupiter.api.Test;

/** What is checked of each kind of action without a guest. {@link InstalledActionsIT} installs the same cases. */
abstract class ActionCases {
    private static final int DRAWS = 300;

    /** A command that the kernel takes, without the word "action". */
    abstract String draw(Draw draw);

    /** Each line has a wrong action, a part of the complaint, and the action that follows its remedy. */
    abstract String refusals();

    /** Odd forms that tc takes, and that the kernel does too. */
    String oddForms() {
        return "";
    }

    /** The kind that the class is named after. */
    final String kind() {
        return FilterAction.parse(draw(new Draw())).kind();
    }

    final List<String> commands(int draws) {
        var draw = new Draw();
        List<String> commands = new ArrayList<>(oddForms().lines().toList());
        refusalRows().forEach(row -> commands.add(row[2]));
        Stream.generate(() -> draw(draw)).limit(draws).forEach(commands::add);
        return commands;
    }

    @Test
    void isSentAsByTc() throws Exception {
        List<String> commands = commands(DRAWS);
        // tc 6.1 lacks the short form of three kinds.
        if (Draw.tcIsRecent() || !List.of("csum", "mpls", "nat").contains(kind())) {
            commands.add(kind() + " index 7");
        }
        FilterCheck.ofActions(commands)
                .mendingRequests(KnownDifferences::inRequest)
                .sendsWhatTcSends();
    }

    @Test
    void itsWordsParseBackToTheSameAction() {
        var draw = new Draw();
        for (int i = 0; i < DRAWS; i++) {
            var typed = (Action) FilterAction.parse(draw(draw));
            Action again = Action.parseWhole(typed.words());
            assertThat(again.words()).isEqualTo(typed.words());
            assertThat(again.encodeOptions(ByteOrder.BIG_ENDIAN))
                    .as("%s", typed)
                    .isEqualTo(typed.encodeOptions(ByteOrder.BIG_ENDIAN));
            assertThat(typed.isLike(Action.parseWhole(typed.asReported().words())))
                    .as("%s", typed)
                    .isTrue();
        }
    }

    @Test
    void aWrongOneIsRefusedWithItsRemedy() {
        assertThat(refusalRows())
                .isNotEmpty()
                .allSatisfy(row -> assertThatIllegalArgumentException()
                        .as(row[0])
                        .isThrownBy(() -> FilterAction.parse(row[0]))
                        .withMessageContaining(row[1]));
    }

    private List<String[]> refusalRows() {
        return refusals().lines().map(line -> line.split(" \\| ", -1)).toList();
    }
}
