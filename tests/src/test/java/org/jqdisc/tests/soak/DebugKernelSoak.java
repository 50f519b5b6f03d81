package org.jqdisc.tests.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Resources;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code scripts/soak} runs after the contract tests, in their JVM. Its name keeps it out of {@code make test}. */
@NeedsGuest
class DebugKernelSoak {
    private final Storm storm = new Storm(Guest.DEBUG);

    @Test
    void theContractTestsHaveLeftNoReportAndNoLeak() {
        try (Guest theirs = Guest.on(Guest.DEBUG)) {
            theirs.sh("test -e /sys/kernel/debug -a -e /proc/lockdep_stats\n" + Storm.INSPECTION);
        }
    }

    @Test
    void theStormLeavesNoReportAndNoLeak() throws Exception {
        long seed = Long.getLong("jqdisc.seed");
        int rounds = Integer.getInteger("jqdisc.rounds");

        Tally tally = storm.play(seed, Planner.plan(seed, rounds, true));

        System.out.printf("Storm on %s with SEED=%d ROUNDS=%d%n%s", Guest.kernel(Guest.DEBUG), seed, rounds, tally);
        assertThat(tally.totals.get("allocations failed, in tasks")).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            use_after_free   | KASAN: slab-use-after-free
            leak             | unreferenced object
            lock_inversion   | possible circular locking dependency
            wide_shift       | UBSAN: shift-out-of-bounds
            sleep_under_lock | sleeping function called from invalid context
            unprotected_rcu  | suspicious RCU usage
            double_list_add  | list_add double add
            free_live_timer  | ODEBUG: free active
            unset_mac_header | include/linux/skbuff.h
            """)
    void aPlantedFaultIsCaught(String fault, String report) {
        Path module = new ModuleCache(Cache.standard(), System.err::println)
                .build(Guest.kernel(Guest.DEBUG), "planted", Resources.text(DebugKernelSoak.class, "planted.c"))
                .resolve("planted.ko");

        assertThatThrownBy(() -> storm.run("insmod " + Shell.quote(module.toString()) + " fault=" + fault, ""))
                .hasMessageContaining(report)
                .hasMessageContaining("planted");
    }
}
