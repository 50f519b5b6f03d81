package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Runs the kernel's own qdisc test cases with jqdisc in tc's place. {@code -Djqdisc.tdc} names their folder, and {@code
 * -Djqdisc.kinds=a,b} some of its files.
 */
@EnabledIfSystemProperty(named = "jqdisc.tdc", matches = ".+", disabledReason = "no folder of cases was given as TDC")
@NeedsGuest
class ConformanceIT {
    private static Guest guest;
    private static boolean devicesUntouched;

    @BeforeAll
    static void open() {
        guest = Guest.on("6.12");
        // IPv6 would send packets of its own, which show as classes and counts that no case expects.
        guest.sh("modprobe sch_teql; echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6");
    }

    @AfterAll
    static void close() {
        guest.close();
    }

    @TestFactory
    List<DynamicTest> cases() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (TdcCase one : TdcCase.allIn(Path.of(System.getProperty("jqdisc.tdc")))) {
            tests.add(DynamicTest.dynamicTest(one.name(), () -> check(one)));
        }
        assertThat(tests).as("cases in the folder").isNotEmpty();
        return tests;
    }

    /**
     * A case of tc commands alone must pass, unless it tests a check that the kernel lacks. Any other must pass unless
     * it fails with Debian's tc as well.
     */
    private static void check(TdcCase one) {
        assumeFalse(one.needsMore(), "needs scapy or the kernel's scripts");
        Optional<String> failure = one.failure(guest, "jqdisc", devicesUntouched && one.isTcAlone());
        devicesUntouched = one.isTcAlone();
        if (failure.isPresent() && one.wasAccepted(failure.get())) {
            assumeFalse(
                    one.failure(guest, Wiretap.TC, false)
                            .filter(one::wasAccepted)
                            .isPresent(),
                    "the case expects a refusal that this kernel does not give to tc either");
        }
        if (failure.isPresent() && !one.isTcAlone()) {
            assumeTrue(one.failure(guest, Wiretap.TC, false).isEmpty(), "the guest cannot run it with tc either");
        }
        assertThat(failure).as(one.name()).isEmpty();
    }
}
