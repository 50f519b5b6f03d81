package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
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
 * Runs the kernel's own filter and action cases on a link to jqdisc that is named tc. Their folders lie beside the one that {@code
 * -Djqdisc.tdc} names, and {@code -Djqdisc.kinds=a,b} chooses some of their files. {@code -Djqdisc.program=tc} counts
 * the cases that tc passes instead.
 */
@EnabledIfSystemProperty(named = "jqdisc.tdc", matches = ".+", disabledReason = "no folder of cases was given as TDC")
@NeedsGuest
class FilterConformanceIT {
    private static final String PROGRAM = System.getProperty("jqdisc.program", "./tc");

    private static Guest guest;

    @BeforeAll
    static void open() {
        guest = Guest.on("6.12");
        guest.sh("ln -s \"$(command -v jqdisc)\" tc");
    }

    @AfterAll
    static void close() {
        guest.close();
    }

    @TestFactory
    List<DynamicTest> cases() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        Path qdiscs = Path.of(System.getProperty("jqdisc.tdc"));
        for (String object : List.of("filters", "actions")) {
            Path folder = qdiscs.resolveSibling(object);
            for (TdcCase one : TdcCase.allIn(
                    Files.isDirectory(folder) ? folder : qdiscs.resolveSibling(qdiscs.getFileName() + "-" + object))) {
                tests.add(DynamicTest.dynamicTest(one.name(), () -> check(one)));
            }
        }
        assertThat(tests).as("cases in the folders").isNotEmpty();
        return tests;
    }

    private static void check(TdcCase one) {
        assumeFalse(one.needsMore(), "needs scapy or the kernel's scripts");
        Optional<String> failure = one.failureInNewNamespace(guest, PROGRAM);
        if (failure.isPresent()) {
            assumeTrue(
                    !PROGRAM.equals(Wiretap.TC)
                            && one.failureInNewNamespace(guest, Wiretap.TC).isEmpty(),
                    "tc does not pass it on this kernel");
        }
        assertThat(failure).as(one.name()).isEmpty();
    }
}
