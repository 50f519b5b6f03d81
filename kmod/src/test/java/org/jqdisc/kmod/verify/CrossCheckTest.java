package org.jqdisc.kmod.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.model.Hook;
import org.jqdisc.vm.HostProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CrossCheckTest {
    private static final String EVERY_KIND = "org.jqdisc.kmod.Algorithms#all";
    private static final Pattern COVERED_LINE = Pattern.compile(" *(#####|\\d+)\\*?: *(\\d+):(.*)");

    @TempDir
    Path directory;

    @ParameterizedTest
    @MethodSource(EVERY_KIND)
    void integersStayWithinThePapersBounds(Algorithm algorithm) {
        String shown = new CrossCheck(algorithm, 1, CrossCheck.DEFAULT_EVENTS).paperAgainstIntegers();

        assertThat(shown).containsPattern("^1000\\d{3} events agree");
    }

    /** One test, because both need the million events. A line that kinds share need be reached by only one. */
    @Test
    void everyCoreAgreesWithItsModelOnTracesThatReachEveryLine() throws IOException {
        Map<String, Boolean> reached = new TreeMap<>();
        for (Algorithm algorithm : Algorithms.all()) {
            Path work = Files.createDirectory(directory.resolve(algorithm.name()));
            String shown = new CoreCheck(algorithm, 1, CrossCheck.DEFAULT_EVENTS)
                    .run(CheckSources.harness(algorithm), work, "--coverage", "-O0");
            assertThat(shown).as(algorithm.name()).containsPattern("^100\\d{4} events agree");
            addCoverage(algorithm, work, reached);
        }

        assertThat(reached).hasSizeGreaterThan(50 * Algorithms.all().size());
        assertThat(reached.keySet().stream().filter(line -> !reached.get(line))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(EVERY_KIND)
    void coreCompilesAsOld32BitCodeWithoutLibgcc(Algorithm algorithm) throws IOException {
        SourceTree tree = CheckSources.harness(algorithm);
        String keepsInlineHooks = Stream.of(Hook.values())
                .filter(hook -> hook.isCalled(algorithm.newModel().features()))
                .map(hook -> algorithm + "_core_" + Mismatch.lowerCase(hook))
                .collect(Collectors.joining(", ", "void *hooks[] = { ", " };"));
        tree.with("core.c", tree.files().get("core.c") + keepsInlineHooks).writeTo(directory);
        String flags = "-m32 -std=gnu89 -ffreestanding -fno-pic -O0 -Wall -Wdeclaration-after-statement -Werror"
                + " -Wno-unused-function -c core.c";

        HostProgram.find("gcc", "gcc").run(directory, flags.split(" "));

        HostProgram nm = HostProgram.find("nm", "binutils");
        assertThat(nm.run(directory, "core.o")).contains(algorithm + "_core_enqueue");
        assertThat(nm.run(directory, "-u", "core.o")).doesNotContainPattern("__u?(div|mod|divmod)di");
    }

    @Test
    void theSeedDecidesTheTrace() {
        Algorithm blue = Algorithms.named(List.of("blue")).get(0);

        List<String> shown = new ArrayList<>();
        for (long seed : new long[] {5, 5, 6}) {
            shown.add(new CrossCheck(blue, seed, 10_000).javaAgainstC());
        }

        assertThat(shown.get(0)).isEqualTo(shown.get(1)).isNotEqualTo(shown.get(2));
    }

    private static void addCoverage(Algorithm algorithm, Path work, Map<String, Boolean> reached) {
        var shipped = SourceTree.of(List.of(algorithm)).files().keySet();
        String file = "";
        for (String line : HostProgram.find("gcov", "gcc")
                .run(work, "--stdout", "harness.gcda")
                .split("\n")) {
            Matcher covered = COVERED_LINE.matcher(line);
            if (line.contains(" 0:Source:")) {
                file = line.substring(line.lastIndexOf(':') + 1);
            } else if (shipped.contains(file) && covered.matches()) {
                reached.merge(
                        file + ":" + covered.group(2) + ":" + covered.group(3),
                        !covered.group(1).equals("#####"),
                        Boolean::logicalOr);
            }
        }
    }
}
