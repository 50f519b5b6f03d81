package org.jqdisc.tests.observe;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchIT {
    private static final String PAIR = """
            pair() {
                ip link add v0 type veth peer name v1; ip link set v1 up; ip link set v0 up
                ip address add 10.0.0.1/24 dev v0; ip neighbour add 10.0.0.2 lladdr 2:0:0:0:0:2 dev v0
            }
            await() { timeout 100 sh -c 'until grep -q -e "$0" "$1"; do sleep 0.05; done' "$@"; }
            pair
            """;

    @Test
    void survivesAReplacedQdiscAndAVanishedDevice() throws IOException {
        try (Namespace namespace = Namespace.create()) {
            List<JsonNode> rows = parse(namespace.sh(PAIR + """
                    tc qdisc add dev v0 root handle 1: pfifo
                    "$JQDISC_LAUNCHER" watch dev v0 --interval 10ms > rows 2> notices &
                    await pfifo rows
                    ping -q -c 20 -l 20 -W 0.01 10.0.0.2 > /dev/null || true
                    await '"packets":2[0-9],' rows
                    tc qdisc replace dev v0 root handle 2: bfifo; await bfifo rows
                    ip link del v0; await 'come back' notices
                    pair; tc qdisc add dev v0 root handle 3: htb; tc class add dev v0 parent 3: classid 3:1 htb rate 1mbit
                    await '"type":"class"' rows
                    ls -l /proc/$!/fd | grep -c socket: > sockets; kill $!; head -n -1 rows
                    """));

            assertThat(rows)
                    .allSatisfy(row ->
                            assertThat(row.get("bits_per_second").asLong()).isNotNegative());
            assertThat(rows).anyMatch(row -> row.get("packets_per_second").asDouble() > 0);
            assertThat(rows.stream()
                            .filter(row -> row.get("restarted").asBoolean())
                            .map(row -> row.get("handle").asText()))
                    .contains("2:", "3:")
                    .doesNotContain("1:");
            assertThat(namespace.sh("cat sockets")).isEqualTo("1\n");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            down | --json               | now; waiting for a device to come up
            down | --json dev v0        | on v0 now; waiting for the device to come up
            up   | --json dev v0 dev lo | on v0 now; waiting for the device to come up
            up   | --csv dev lo dev v0  | on v0 now; waiting for the device to come up
            up   | dev lo dev v0 dev v0 | on v0 now; waiting for the device to come up
            down | dev v0               | on v0 now; waiting for the device to come up
            """)
    void saysOnceOnStandardErrorWhatItWaitsFor(String loopback, String words, String notice) {
        try (Namespace namespace = Namespace.create()) {
            String said = namespace.sh("""
                    cat > commands <<'END'
                    ip link add v0 type veth peer name v1; ip link set lo %s
                    script -qec '"$JQDISC_LAUNCHER" watch --count 5 --interval 1ms %s 2> said' /dev/null > screen
                    END
                    unshare --net sh -e commands; cat said
                    """.formatted(loopback, words));

            assertThat(said).hasLineCount(1).startsWith("jqdisc: there is no qdisc to watch " + notice);
            assertThat(namespace.sh("cat screen").contains("there is no qdisc"))
                    .as("only the live view repeats it")
                    .isEqualTo(!words.startsWith("--"));
        }
    }

    @Test
    void followsADeviceFromBeforeItsFirstQdiscUntilItIsGone() {
        try (Namespace namespace = Namespace.create()) {
            String said = namespace.sh(PAIR + """
                    ip link add w0 type veth peer name w1
                    "$JQDISC_LAUNCHER" watch dev v0 dev w0 --interval 10ms > rows 2> said &
                    await 'on w0' said; tc qdisc add dev w0 root pfifo; await pfifo rows
                    tc qdisc del dev w0 root
                    timeout 100 sh -c 'until [ $(wc -l < said) = 2 ]; do sleep 0.05; done'
                    ip link del w0; await 'come back' said; kill $!; cat said
                    """);

            String onW0 = "jqdisc: there is no qdisc to watch on w0 now; waiting for the device to ";
            String noQdisc = onW0 + "come up, or to be given one";
            assertThat(said.lines()).containsExactly(noQdisc, noQdisc, onW0 + "come back");
        }
    }

    @Test
    void drawsTheTreeOnATerminalAndKeepsNamesHarmless() {
        try (Namespace namespace = Namespace.create()) {
            String screen = namespace.sh(PAIR + """
                    tc qdisc add dev v0 root handle 1: htb; tc class add dev v0 parent 1: classid 1:1 htb rate 1mbit
                    tc qdisc add dev v0 parent 1:1 handle 2: pfifo
                    ip link set v1 down; ip link set v1 name "$(printf '=\\033[2J')"; tc qdisc add dev "$(printf '=\\033[2J')" root pfifo
                    script -qec '"$JQDISC_LAUNCHER" watch --count 1 --interval 1ms' /dev/null
                    """);

            assertThat(screen).startsWith("\033[H").contains("=\\x1b[2J").doesNotContain("\033[2J");
            assertThat(screen).containsPattern("(?s)\nv0.*\n htb 1: .*\n  class 1:1 .*\n   pfifo 2: ");
            assertThat(namespace
                            .sh("jqdisc watch --csv --count 2 --interval 1ms")
                            .lines())
                    .allMatch(line -> line.split(",", -1).length == 19)
                    .anyMatch(line -> line.contains(",\\x3d\\x1b[2J,qdisc,pfifo,"));
        }
    }

    @Test
    void refusesWhatItCannotWatch() {
        try (Namespace namespace = Namespace.create()) {
            for (String words :
                    List.of("dev nothing", "lo", "--interval 10", "--interval 1us", "--count 0", "--csv --json")) {
                Result result = namespace.jqdisc("watch " + words);
                assertThat(result.status()).as(words).isEqualTo(1);
                assertThat(result.err()).hasLineCount(1).contains("; ");
            }
        }
    }

    /** Traffic crosses the 100 Mbit/s eth0 without a queue, and waits at the shaper on eth2. */
    @Test
    @NeedsGuest
    void tellsTheBottleneckFromAnAqmThatSeesNoQueue() throws IOException {
        try (Guest guest = Guest.on("6.12").withLinks()) {
            Result result = guest.run("""
                    jqdisc add dev eth2 root handle 1: tbf rate 200kbit burst 2k limit 50k
                    jqdisc add dev eth2 parent 1:1 handle 2: blue limit 20kb init 0.5 dec 0 ecn
                    ip link add d0 up type dummy; ip address add 10.9.0.1/24 dev d0; jqdisc add dev d0 root handle 3: codel
                    ping -q -i 0.01 -W 0.01 10.9.0.2 > /dev/null &
                    ip netns exec peer0 ping -q -Q 2 -s 1000 -l 10 -f 10.0.2.2 > /dev/null &
                    jqdisc watch dev eth2 dev d0 --interval 200ms --count 25
                    """);
            List<JsonNode> blue = parse(result.orFail("watch")).stream()
                    .filter(row -> row.get("kind").asText().equals("blue"))
                    .toList();

            assertThat(blue)
                    .hasSize(25)
                    .noneMatch(row -> row.get("bottleneck_elsewhere").asBoolean());
            assertThat(blue).anyMatch(row -> row.get("marks_per_second").asDouble() > 0);
            assertThat(blue).anyMatch(row -> row.get("delay_seconds").asDouble() > 0.05);
            assertThat(blue.get(24).at("/state/pmark_ratio").asDouble()).isGreaterThanOrEqualTo(0.5);
            assertThat(result.err()).hasLineCount(1).contains("codel 3: on d0", "the bottleneck is elsewhere");
        }
    }

    private static List<JsonNode> parse(String lines) throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(lines)
                .readAll();
    }
}
