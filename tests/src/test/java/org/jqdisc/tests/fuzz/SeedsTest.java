package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jqdisc.internal.text.Printable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays what the fuzzer starts from, which needs no fuzzer. */
class SeedsTest {
    @ParameterizedTest
    @ValueSource(strings = {"command", "tool", "batch", "tree", "scenario", "results", "reply"})
    void eachSeedGivesAResultOrACleanError(String name) {
        Target target = Target.named(name);
        List<byte[]> seeds = target.seeds().toList();
        Map<String, String> findings = new TreeMap<>();
        int accepted = 0;
        for (byte[] seed : seeds) {
            try {
                accepted += target.accepts(seed) ? 1 : 0;
            } catch (RuntimeException | AssertionError finding) {
                findings.put(finding + " at " + finding.getStackTrace()[0], Printable.quote(new String(seed, UTF_8)));
            }
        }

        assertThat(findings).isEmpty();
        assertThat(accepted).as("seeds that get past the parser").isGreaterThan(seeds.size() / 20);
    }
}
