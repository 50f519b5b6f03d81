package org.jqdisc.kmod.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Event;
import org.jqdisc.model.gsp.Condition;
import org.jqdisc.model.gsp.GspModel;
import org.jqdisc.model.gsp.GspPaper;
import org.junit.jupiter.api.Test;

/** The traces of {@code kmod verify gsp} take every condition of the steering paper's Algorithms 1 to 4 both ways. */
class GspBranchesTest {
    private static final long SEED = 1;

    private final Set<Condition> held = EnumSet.noneOf(Condition.class);
    private final Set<Condition> failed = EnumSet.noneOf(Condition.class);
    private final Workload workload =
            new Workload(Algorithms.named(List.of("gsp")).get(0), SEED, CrossCheck.DEFAULT_EVENTS, Follower::new);

    @Test
    void paperAgainstIntegers() {
        workload.runOrdinary();
        assertEveryBranchWasTaken();
    }

    @Test
    void javaAgainstC() {
        workload.runMixed();
        assertEveryBranchWasTaken();
    }

    private void assertEveryBranchWasTaken() {
        assertThat(held).as("conditions that held").contains(Condition.values());
        assertThat(failed).as("conditions that failed").contains(Condition.values());
    }

    /** The paper's branches are the integer model's only while the two agree, which extreme options may end. */
    private final class Follower implements Consumer<Event> {
        private final List<Runnable> pending = new ArrayList<>();
        private final GspPaper paper;
        private boolean agrees = true;

        Follower(Algorithm.Models models) {
            paper = new GspPaper(
                    (GspModel) models.integer(),
                    (condition, outcome) -> pending.add(() -> (outcome ? held : failed).add(condition)));
        }

        @Override
        public void accept(Event event) {
            paper.follow(event, (quantity, real, integer, bound) -> agrees &= Math.abs(real - integer) <= bound);
            if (agrees) {
                pending.forEach(Runnable::run);
            }
            pending.clear();
        }
    }
}
