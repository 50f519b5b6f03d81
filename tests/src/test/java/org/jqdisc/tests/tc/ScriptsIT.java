package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each batch file in the folder that {@code -Djqdisc.scripts} names leaves what tc leaves, and so does applying what
 * {@code save} makes of that. The files may use the devices d0, ifb0 and m0, which has four queues.
 */
@EnabledIfSystemProperty(named = "jqdisc.scripts", matches = ".+", disabledReason = "no folder was given as BATCHES")
@NeedsGuest
class ScriptsIT {
    private static final String PRELUDE = """
            fresh() {
                for device in d0 ifb0 m0; do echo "link delete $device"; done | ip -force -batch - 2> /dev/null || :
                printf 'link add %s\\n' 'd0 up type dummy' 'ifb0 up type ifb' 'm0 up numtxqueues 4 type dummy' | ip -batch -
            }
            seen() {
                for device in d0 ifb0 m0; do
                    tc -d qdisc show dev $device | sed -E 's/ 8[0-9a-f]{3}:/ auto:/; s/ seed [0-9]+//' | sort
                    printf '%s\\n' "class show dev $device" "filter show dev $device" "filter show dev $device ingress" | tc -d -batch -
                done | sed -E 's/ (installed|used|firstused) [0-9]+ sec//g; s/(index|police) [0-9a-fx]+/\\1/; s/ 8[0-9a-f]{3}:/ auto:/'
            }
            """;

    static List<Path> scripts() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("jqdisc.scripts")))) {
            return files.filter(file -> file.toString().endsWith(".tc"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void leavesWhatTcLeaves(Path script) throws IOException {
        try (Guest guest = Guest.on("6.12")) {
            Files.copy(script, guest.directory().resolve("script"));
            String byTc = guest.sh(PRELUDE + "fresh; " + Wiretap.TC + " -batch script; seen");
            String ours = guest.sh(PRELUDE + "fresh; jqdisc -batch script; seen");

            // Debian 12's tc rounds the time of a burst down to microseconds, which shows at high rates.
            String bursts = guest.sh(Wiretap.TC + " -V").contains("iproute2-6.1.") ? "burst \\S+" : "(?!)";
            assertThat(ours.replaceAll(bursts, "burst")).isEqualTo(byTc.replaceAll(bursts, "burst"));
            assertThat(guest.sh(PRELUDE + """
                    jqdisc save dev d0 dev ifb0 dev m0 > saved; fresh; jqdisc apply saved > /dev/null; jqdisc plan saved; seen
                    """)).isEqualTo(ours);
        }
    }
}
