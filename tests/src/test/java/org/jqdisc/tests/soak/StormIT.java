package org.jqdisc.tests.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.Test;

/** A short spell of the storm of {@code make soak}, on an ordinary kernel. */
@NeedsGuest
class StormIT {
    private static final long SEED = 1;
    private static final int ROUNDS = 12;

    /** These may clash with the options in force, or find the module in use or loaded. */
    private static final List<String> MAY_BE_REFUSED = List.of("change", "load", "unload");

    private final Storm storm = new Storm(Kernels.DEFAULT);

    @Test
    void everyOperationReachesEveryKindUnderTraffic() throws Exception {
        Tally tally = storm.play(SEED, Planner.plan(SEED, ROUNDS, false));

        List<String> kinds = Algorithms.all().stream().map(Algorithm::name).toList();
        for (String operation : List.of("add", "change", "replace", "delete", "unload")) {
            assertThat(tally.operations.get(operation).doneByKind).as(operation).containsOnlyKeys(kinds);
        }
        assertThat(tally.operations).allSatisfy((operation, outcomes) -> {
            assertThat(outcomes.done).as("%s in%n%s", operation, tally).isPositive();
            if (!MAY_BE_REFUSED.contains(operation)) {
                assertThat(outcomes.refused).as("%s in%n%s", operation, tally).isZero();
            }
        });
        assertThat(tally.totals)
                .isNotEmpty()
                .allSatisfy((what, total) -> assertThat(total).as(what).isPositive());
    }

    @Test
    void aQueueThatStandsStillFailsTheAudit() {
        var plan = new Plan();
        Planner.addFrames(plan);
        plan.tc("qdisc add", Device.MULTI, "root plug limit 10000");
        List.of("begin nowhere", "await 100", "end -", "audit 1").forEach(plan::add);

        assertThatThrownBy(() -> storm.play(0, plan))
                .hasMessageContaining("the queues do not run empty after round 1")
                .hasMessageContaining("qdisc plug");
    }
}
