package org.jqdisc.tests.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.jqdisc.tests.HostCommand;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A kernel of another suite and one of another architecture, each with a toolchain that the host lacks. */
@NeedsGuest
class OtherKernelsIT {
    private static final String NEWEST = "--kernel=7.3";
    private static final String ARM64 = "--arch=arm64";

    /** A module that is not the kernel's own taints it with O. */
    private static final String LOAD_ALL = """
            set -e
            uname -rm
            for kind in 'blue limit 50kb' curvy_red dualpi2 dualpi2x gsp; do
                tc qdisc replace dev eth0 root $kind
                ping -q -c 1 10.0.0.2 >/dev/null
                echo "${kind%% *} $(cat "/sys/module/sch_${kind%% *}/taint")" $(tc -s qdisc show dev eth0 | grep Sent)
            done
            """;

    @ParameterizedTest
    @CsvSource({NEWEST + ", '7\\.3\\..* x86_64'", ARM64 + ", '6\\.12\\..* aarch64'"})
    void everyKindLoadsAndCarriesAPacket(String kernel, String uname) throws Exception {
        List<String> lines = jqdisc("vm", kernel, "sh", "-c", LOAD_ALL);

        assertThat(lines.get(0)).matches(uname);
        assertThat(lines.subList(1, lines.size()))
                .allMatch(line -> line.matches("\\w+ OE? Sent [1-9].*"))
                .map(line -> line.split(" ", 2)[0])
                .containsExactly("blue", "curvy_red", "dualpi2", "dualpi2x", "gsp");
        assertThat(jqdisc("vm", "--list", kernel))
                .anyMatch(line -> line.contains(lines.get(0).split(" ", 2)[0]) && line.endsWith(" cache"))
                .anyMatch(line -> line.matches(".* (bookworm|trixie)-backports"));
    }

    @ParameterizedTest
    @ValueSource(strings = {NEWEST, ARM64})
    void theModelAgreesWithTheRunningKernel(String kernel) throws Exception {
        assertThat(jqdisc("kmod", "verify", kernel, "--events=20000", "dualpi2"))
                .anyMatch(line -> line.matches("dualpi2, Java against Linux (7\\.3.*|.*arm64): \\d+ events agree .*"));
    }

    private static List<String> jqdisc(String... words) throws IOException, InterruptedException {
        return HostCommand.run(HostCommand.jqdisc(words))
                .orFail(String.join(" ", words))
                .lines()
                .toList();
    }
}
