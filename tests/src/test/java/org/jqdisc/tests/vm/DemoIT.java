package org.jqdisc.tests.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.tests.HostCommand;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

@NeedsGuest
class DemoIT {
    @ParameterizedTest
    @FieldSource("org.jqdisc.vm.Kernels#SERIES")
    void blueMarksRealTcp(String series) throws Exception {
        String demo =
                HostCommand.LAUNCHER.resolve("../../scripts/demo").normalize().toString();

        String out = HostCommand.run(new ProcessBuilder(demo, series)).orFail(demo);

        assertThat(out)
                .containsSubsequence(
                        "Linux " + series + ".",
                        "$ jqdisc replace dev eth2 root blue limit 50kB freeze 10ms inc 0.0025 dec 0.00125 max 1.0 ecn",
                        "$ jqdisc -s show dev eth2",
                        "qdisc blue ");
        assertThat(number(out, ", marked (\\d+)")).isPositive();
        assertThat(number(out, "Sent \\d+ bytes (\\d+) pkt")).isGreaterThan(100);
    }

    private static long number(String text, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as("%s in%n%s", pattern, text).isTrue();
        return Long.parseLong(matcher.group(1));
    }
}
