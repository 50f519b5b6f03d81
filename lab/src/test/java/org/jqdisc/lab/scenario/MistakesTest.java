package org.jqdisc.lab.scenario;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.jqdisc.lab.scenario.ScenarioTest.SMALLEST;
import static org.jqdisc.lab.scenario.ScenarioTest.parse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rtt: 20ms    | rttt: 20ms                       | 2: rttt:             | did you mean
            rtt: 20ms    | gso: false                       | 1:                   | "rtt" is missing
            rtt: 20ms    | rtt: 20                          | 2: rtt:              | has no unit
            rtt: 20ms    | rtt: 3s                          | 2: rtt:              | out of range
            rtt: 20ms    | rtt: [1ms, 2ms]                  | 2: rtt:              | a single value
            rtt: 20ms    | rate: 1mbit                      | 2: rate:             | given twice
            40mbit       | 40000000                         | 1: rate:             | has no unit
            40mbit       | 11gbit                           | 1: rate:             | out of range
            40mbit       | {1s: 4mbit}                      | 1: rate:             | no rate for the start
            40mbit       | {0s: 4mbit, 30s: 2mbit}          | 1: rate:             | after the run
            [pie]        | [pye]                            | 3: qdiscs:           | did you mean
            [pie]        | [blue]                           | 3: qdiscs:           | limit is required
            [pie]        | [pie, pie]                       | 3: qdiscs:           | listed twice
            [pie]        | [clsact]                         | 3: qdiscs:           | cannot be the queue
            [pie]        | {a: pie limit $lmit}             | 3: qdiscs.a:         | no variable
            [pie]        | {a: bfifo limit $(rate + rtt)}   | 3: qdiscs.a:         | check the units
            [pie]        | {a: bfifo limit $(1kb / 0)}      | 3: qdiscs.a:         | divides by zero
            [pie]        | [pie                             | 4:                   | not valid YAML
            cc: cubic    | cc: cubik                        | 5: flows.bulk.cc:    | did you mean
            cc: cubic    | count: 2                         | 5: flows.bulk:       | say what it sends
            cc: cubic    | cc: dctcp, ecn: false            | 5: flows.bulk.ecn:   | without ECN
            cc: cubic    | cc: cubic, count: 1001           | 5: flows.bulk.count: | 0 to 1000
            cc: cubic    | cc: cubic, count: 0              | 4: flows:            | there are 0 flows
            cc: cubic    | cc: cubic, start: 20s            | 5: flows.bulk.start: | would start at 20s
            cc: cubic    | cc: cubic, every: 1s             | 5: flows.bulk.every: | never repeated
            cc: cubic    | cc: cubic, udp: 1mbit            | 5: flows.bulk.cc:    | not both
            cc: cubic    | udp: 1mbit, ecn: true            | 5: flows.bulk.ecn:   | not a codepoint
            """)
    void namesTheLineAndTheKey(String right, String wrong, String place, String cause) {
        refused(SMALLEST.replace(right, wrong), "s.yaml:" + place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            warmup: 20s                  | 6: warmup:          | out of range
            sample: 1ms                  | 6: sample:          | out of range
            sweep: {n: [1]}              | 6: sweep.n:         | nothing uses
            sweep: {rtt: [1ms]}          | 2: rtt:             | also swept
            sysctl: {tcp_ecn: 1}         | 6: sysctl.tcp_ecn:  | use its ecn
            sysctl: {../vm/x: 1}         | 6: sysctl.../vm/x:  | such as tcp_sack
            sysctl: {tcp_sack: "0\\nend"} | 6: sysctl.tcp_sack: | whole numbers
            """)
    void namesTheLineAndTheKeyOfAnOptionalSetting(String line, String place, String cause) {
        refused(SMALLEST + line, "s.yaml:" + place, cause);
    }

    @Test
    void refusesAGridBeforeExpandingIt() {
        String variables = IntStream.range(0, 80)
                .mapToObj(i -> "  v" + i + ": [1, 2, 3]\n")
                .collect(Collectors.joining());

        refused(SMALLEST + "sweep:\n" + variables, "s.yaml:6: sweep:", "more than 10000 points");
    }

    @Test
    void refusesDeepNestingAndAliasesThatMultiply() {
        refused("a: " + "[".repeat(30_000), "s.yaml:", "nested more than 8 deep");
        refused("a: &a [*a]", "s.yaml:1:", "nested more than 8 deep");
        refused(
                "a: &a [" + "x,".repeat(200) + "]\nb: &b [" + "*a,".repeat(20) + "]\nc: [" + "*b,".repeat(20) + "]",
                "s.yaml:",
                "more than 20000 values");
    }

    @Test
    void refusesFilesThatAreNoScenario(@TempDir Path directory) throws IOException {
        refused("", "s.yaml:", "empty");
        refused(SMALLEST.replace("  ", "\t"), "s.yaml:5:", "indented with a tab");
        Path large = Files.writeString(directory.resolve("large.yaml"), SMALLEST + "#".repeat(1 << 16));
        Path latin = Files.writeString(directory.resolve("latin.yaml"), SMALLEST + "title: Größe", ISO_8859_1);

        Map.of(large, "larger than the limit", latin, ":6: this is neither UTF-8 nor UTF-16")
                .forEach((file, cause) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> Scenario.load(file.toString(), Overrides.NONE))
                        .withMessageContaining(cause));
    }

    @Test
    void blamesTheOptionForAMistakeOnTheCommandLine() {
        var overrides = new Overrides(Map.of(), List.of(), List.of("reno:many"), List.of(), List.of());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scenario.parse("s.yaml", SMALLEST, overrides))
                .withMessageStartingWith("--flows reno:many: ");
    }

    private static void refused(String yaml, String place, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse(yaml))
                .withMessageStartingWith(place)
                .withMessageContaining(cause)
                .withMessageNotContaining("\n");
    }
}
