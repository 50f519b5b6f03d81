package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.jqdisc.kmod.contract.Clause;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.OnBothKernels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract that {@code kmod test} plays for one kind after another, here for all kinds at once. */
class ContractIT {
    static Stream<Arguments> clauses() {
        return OnBothKernels.Guests.series()
                .flatMap(series -> Clause.ALL.stream().map(clause -> Arguments.of(clause, series)));
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("clauses")
    @NeedsGuest
    void everyKindKeeps(Clause clause, String series) {
        try (Guest guest = Guest.on(series)) {
            clause.check(new GuestRig(guest), Modules.ours(guest));
        }
    }

    /** Kernels from 6.9 ask for this name, and older ones for the file's. */
    @OnBothKernels
    void everyModuleHasTheAliasOfItsKind(Guest guest) {
        for (Algorithm kind : Modules.ours(guest)) {
            assertThat(guest.sh("modinfo -F alias '" + Modules.directory(guest) + "/sch_" + kind + ".ko'"))
                    .isEqualTo("net-sch-" + kind + "\n");
        }
    }
}
