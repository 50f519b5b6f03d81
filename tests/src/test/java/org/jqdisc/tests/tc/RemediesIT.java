package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Resources;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;

/** Each refusal in remedies.txt is provoked, gives the advice that is listed, and ends when that is followed. */
@NeedsGuest
class RemediesIT {
    private static final String FRESH_DEVICES = """
            ip link del d0 2>/dev/null
            ip link add d0 numtxqueues 8 type veth peer name d1 numtxqueues 1
            ip link set d0 up; ip link set d1 up
            """;

    @Test
    void everyRemedyWorks() throws IOException {
        var softly = new SoftAssertions();
        try (var guest = Guest.on("6.12")) {
            for (String block : Resources.text(RemediesIT.class, "remedies.txt").split("\n\n")) {
                if (!block.startsWith("#")) {
                    Result result = guest.run(script(block));
                    softly.assertThat(result.status())
                            .as("%s%n%s%s", block, result.out(), result.err())
                            .isZero();
                    softly.assertThat(result.out()).as(block).contains(lines(block, "says "));
                }
            }
        }
        softly.assertAll();
    }

    @Test
    void aTimeWithoutAUnitIsInstalledAsTcReadsIt() {
        try (var guest = Guest.on("6.12")) {
            assertThat(guest.sh("""
                    ln -s "$(command -v jqdisc)" tc
                    ./tc qdisc add dev lo root netem delay 30000 2000 2>&1
                    jqdisc qdisc show dev lo""")).contains("\"30000\" has no unit", "delay 30us  2us");
        }
    }

    private static String script(String block) {
        StringBuilder script = new StringBuilder(FRESH_DEVICES + "set -e\n");
        for (String line : block.lines().toList()) {
            String rest = line.substring(line.indexOf(' ') + 1);
            script.append(
                    switch (line.substring(0, line.indexOf(' '))) {
                        case "given" -> "tc " + rest + "\n";
                        case "fails" -> "if jqdisc " + rest + " 2>&1; then exit 9; fi\n";
                        case "warns" -> "jqdisc " + rest + " 2>&1\n";
                        case "then" -> "jqdisc " + rest + " >/dev/null\n";
                        case "says" -> "";
                        default -> throw new IllegalArgumentException(line);
                    });
        }
        return script.toString();
    }

    private static List<String> lines(String block, String start) {
        return block.lines()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .toList();
    }
}
