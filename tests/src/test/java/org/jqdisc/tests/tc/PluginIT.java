package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.tc.GuestPlugins;
import org.jqdisc.kmod.tc.Plugins;
import org.jqdisc.kmod.tc.StockTc;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.HostProgram;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** With our plug-ins, an unpatched tc sends what jqdisc does. */
class PluginIT {
    private static final Set<String> ONLY_JQDISC = Set.of("profile", "classic_cc", "rtt_ratio");
    private static final String LIBRARY = "TC_LIB_DIR="
            + new GuestPlugins(Cache.standard(), System.err::println)
                    .library(StockTc.find().orElseThrow())
            + " ";
    static final String TC = LIBRARY + Wiretap.TC;

    private static Namespace namespace;
    private static Wiretap wiretap;

    @BeforeAll
    static void open() throws Exception {
        namespace = Namespace.create();
        wiretap = new Wiretap(namespace, LIBRARY);
    }

    @AfterAll
    static void close() {
        namespace.close();
    }

    static List<Algorithm> kinds() {
        return Algorithms.all().stream()
                .filter(kind -> !Profile.qdisc(kind.name()).knownToTc)
                .toList();
    }

    static Stream<Profile> everyProfile() {
        return Profiles.all().stream()
                .filter(profile -> profile.kind.origin() == KindSpec.Origin.JQDISC && !profile.knownToTc);
    }

    @ParameterizedTest
    @MethodSource("everyProfile")
    void drawnOptionsMakeTheSameRequest(Profile profile) throws IOException {
        List<String> commands = new Cases(profile, ONLY_JQDISC, Long.MAX_VALUE >> 4)
                .draw(12).stream()
                        .filter(drawn -> !drawn.words().isEmpty())
                        .map(drawn -> profile.command("lo", drawn.words()))
                        .toList();
        SameBytesIT.assertSameRequests(namespace, wiretap, profile, commands);
    }

    @Test
    void everySpellingOfAValueMakesTheSameRequest() throws IOException {
        List<String> commands = Stream.of(
                        "blue limit 50kB freeze 0.29ms inc 2.5e-3 dec 1% max 1.0 threshold off ecn noecn",
                        "blue limit +1.5MBit freeze 1500nsec init .5 threshold half limit 1e3 freeze 7",
                        "gsp steer rate 1.5Gibps min_util 99.95 margin 0.125 min_packets 0x10 min_dips 010 limit auto",
                        "dualpi2x limit 010pkts step_thresh 1ms step_thresh 3P classic_protection 12.5 metric_gain 1",
                        "dualpi2x step_thresh 3p step_thresh 500 max_rtt 3s",
                        "curvy_red step_thresh 3kb step_thresh 1.5ms smoothing 1/4096")
                .map(words -> "qdisc add dev lo root " + words)
                .toList();
        SameBytesIT.assertSameRequests(namespace, wiretap, Profile.qdisc("blue"), commands);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            blue      | limit                          | limit needs a value
            blue      | limt 5                         | "limt" is not an option
            blue      | limit 2gb                      | 2gb is out of range; use 1b to 1gb
            blue      | limit -1                       | "-1" is not valid; use a size
            blue      | limit 1e99                     | "1e99" is not valid
            blue      | limit 18446744073709551617     | is not valid
            blue      | limit 1k freeze 1ns            | at least 1us
            blue      | limit 1k freeze 5000s          | out of range
            blue      | limit 1k inc 1.1               | from 0 to 1
            blue      | limit 1k inc nan               | from 0 to 1
            blue      | limit 1k inc 1e-12             | is not valid
            blue      | limit 1k threshold 0           | would mean "half"
            gsp       | margin 0.1234                  | at most three decimals
            gsp       | metric best                    | use sojourn
            gsp       | metric_gain 1/3                | power of two
            gsp       | rate 50%                       | only jqdisc takes a percentage
            curvy_red | step_thresh 3000               | has no unit
            dualpi2x  | max_rtt 1s target 1ms          | max_rtt sets target
            dualpi2x  | max_rtt 1ms typical_rtt 2ms    | typical_rtt is above max_rtt
            dualpi2x  | typical_rtt 1000s              | less extreme
            """)
    void whatJqdiscRefusesIsRefusedInOneLine(String kind, String words, String complaint) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cases.parse(Profile.qdisc(kind), words).encode(ByteOrder.nativeOrder()));
        assertRefused(kind, words, complaint);
    }

    @Test
    void shorthandsPointToJqdisc() {
        assertRefused("dualpi2x", "profile draft00", "only jqdisc takes profile");
        assertRefused("curvy_red", "classic_cc reno", "only jqdisc takes classic_cc");
        assertRefused("curvy_red", "rtt_ratio 2", "only jqdisc takes rtt_ratio");
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void helpIsJqdiscs(Algorithm kind) {
        assertThat(namespace.run(TC + " qdisc add " + kind + " help").err())
                .startsWith(Usage.of(kind.kind()).replace("Usage: jqdisc", "Usage: tc"));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theSourceCompilesWithoutWarnings(Algorithm kind, @TempDir Path directory) throws IOException {
        Plugins.source(kind.kind()).writeTo(directory);
        String flags = "-std=gnu11 -c -Wall -Wextra -Wno-unused-parameter -Wshadow plugin.c";
        assertThat(HostProgram.find("gcc", "gcc").run(directory, flags.split(" ")))
                .isEmpty();
    }

    @Test
    void aKindThatTcKnowsIsLeftToTc() throws IOException {
        var source = Plugins.source(Algorithms.all().get(0).kind());
        source.with("plugin.c", source.files().get("plugin.c").replace("blue", "tbf"))
                .writeTo(namespace.directory());
        namespace.sh("gcc -shared -fPIC -o q_tbf.so plugin.c -lm");

        String shown = namespace.sh("export TC_LIB_DIR=.; " + Wiretap.TC
                + " qdisc add dev lo root tbf rate 1mbit burst 5kb limit 9kb; LD_DEBUG=files " + Wiretap.TC
                + " qdisc show dev lo 2>&1; tc qdisc delete dev lo root");

        assertThat(shown).contains("calling init: ./q_tbf.so", "rate 1Mbit burst 5Kb");
    }

    @Test
    @NeedsGuest
    void theThesisWorksAsPrinted() {
        try (var guest = Guest.on("6.12").withLinks()) {
            assertThat(guest.sh("""
                            tc qdisc replace dev eth2 root blue limit 50kB freeze 10ms inc 0.0025 dec 0.00125 max 1.0 ecn
                            tc -s qdisc"""))
                    .contains("limit 50Kb freeze 10ms inc 0.002500 dec 0.001250 max 1.000000 ecn")
                    .contains("  pmark 0.000000, marked 0, drops: early 0 limit 0 other 0\n");
        }
    }

    private static void assertRefused(String kind, String words, String complaint) {
        Result result = namespace.run(TC + " qdisc add dev lo root " + kind + " " + words);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).startsWith(kind + ": ").contains(complaint).hasLineCount(1);
    }
}
