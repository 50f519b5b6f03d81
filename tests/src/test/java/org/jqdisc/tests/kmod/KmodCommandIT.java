package org.jqdisc.tests.kmod;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jqdisc.cli.Main;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.KernelHeaders;
import org.jqdisc.kmod.ModuleBuilder;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.kmod.verify.CrossCheck;
import org.jqdisc.kmod.verify.Mismatch;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.jqdisc.tests.Slow;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Suite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class KmodCommandIT {
    private static final String BOTH_KERNELS = "org.jqdisc.vm.Kernels#SERIES";
    private static final Algorithm BLUE = Algorithms.named(List.of("blue")).get(0);

    @TempDir
    Path directory;

    @ParameterizedTest
    @FieldSource(BOTH_KERNELS)
    @Slow
    void buildsEveryKindWithoutAWarning(String series) {
        Path output = directory.resolve("with a space");

        Result built = kmod("build", "--strict", "--headers", kernel(series).headers(), "--output", output);

        assertThat(built.orFail("build").lines().map(Path::of))
                .containsExactlyInAnyOrderElementsOf(Algorithms.all().stream()
                        .map(kind -> output.resolve("sch_" + kind + ".ko"))
                        .toList())
                .allSatisfy(module -> assertThat(module).isNotEmptyFile());
    }

    @Test
    @Slow
    void aStrictBuildFailsOnWhatOnlySparseSees() {
        SourceTree tree = planted(SourceTree.of(List.of(BLUE)), "aqm_ecn.h", "== htons(ETH_P_IP)", "== ETH_P_IP");
        var builder = new ModuleBuilder(KernelHeaders.of(kernel(Kernels.DEFAULT)), true);

        assertThatThrownBy(() -> builder.build(tree, directory))
                .hasMessageContaining("aqm_ecn.h")
                .hasMessageContaining("__be16");
    }

    @Test
    @Slow
    void aGeneratedTreeBuildsWithMakeAlone() {
        kmod("generate", "--output", directory, "blue").orFail("generate");

        // Each release of Debian has one kernel that was built with its own compiler.
        String series = Suite.ofHost().equals(Optional.of(Suite.BOOKWORM)) ? "6.1" : "6.12";
        HostProgram.find("make", "make").run(directory, "KDIR=" + kernel(series).headers());

        assertThat(directory.resolve("sch_blue.ko")).isNotEmptyFile();
    }

    @ParameterizedTest
    @FieldSource(BOTH_KERNELS)
    @NeedsGuest
    void everyKindAgreesWithItsModelInTheRunningKernel(String series) {
        String shown = kmod("verify", "--kernel", series, "--events", 20_000).orFail("verify");

        for (Algorithm kind : Algorithms.all()) {
            assertThat(shown)
                    .containsPattern(kind + ", Java against Linux " + series
                            + "\\S+: \\d{5} events agree .* [1-9]\\d* marks, [1-9]\\d* drops");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            blue_core.h | v->pmark + p->inc    | v->pmark + p->inc + 1 | vars.pmark is
            aqm_ecn.h   | IP6_ECN_set_ce(skb, ip) | true               | the shell gives ecn as
            """)
    @NeedsGuest
    void aFaultInCoreOrShellFailsLevelThree(String file, String right, String wrong, String complaint) {
        var check = new CrossCheck(BLUE, 1, 20_000, tree -> planted(tree, file, right, wrong));
        var modules = new ModuleCache(new Cache(directory), step -> {});

        assertThatThrownBy(() -> check.javaAgainstKernel(kernel(Kernels.DEFAULT), modules))
                .isInstanceOf(Mismatch.class)
                .hasMessageStartingWith("event ")
                .hasMessageContaining(complaint);
    }

    @Test
    @Slow
    void theCacheBuildsAModuleOnlyOnce() {
        Kernel kernel = kernel(Kernels.DEFAULT);
        new ModuleCache(Cache.standard(), step -> {}).modulesFor(kernel);
        List<String> steps = new ArrayList<>();

        Path one = new ModuleCache(Cache.standard(), steps::add).modulesFor(kernel, List.of("blue", "red"));

        assertThat(steps).isEmpty();
        assertThat(one.toFile().list()).containsExactly("sch_blue.ko");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            generate bleu                    | 1 | "blue"
            build red                        | 1 | no module for "red"
            build --headers DIR              | 1 | does not hold a configured kernel's headers
            build --kernel 9.9               | 1 | there is no kernel '9.9'
            build --arch mips                | 1 | use x86_64 or arm64
            build --kernel 6.1 --headers DIR | 1 | give only one
            generate --output DIR            | 1 | jqdisc did not write it
            generate --output DIR/Makefile   | 2 | a file is in the way
            verify --events 0                | 1 | use at least 1000
            verify --vm --events 9000000     | 1 | use at most 5000000
            test --kernel 6.1 --kernel DIR/none | 1 | there is no kernel
            test --junit DIR/none/a.xml      | 1 | its directory is missing
            test --junit DIR                 | 1 | is not a regular file
            test --events 0                  | 1 | use 1000 to 5000000
            """)
    void badInputGetsCauseAndRemedy(String words, int status, String complaint) throws IOException {
        Path users = Files.writeString(directory.resolve("Makefile"), "mine");
        // Its download would print lines of its own.
        Guest.kernel("6.1");

        Result result =
                kmod((Object[]) words.replace("DIR", directory.toString()).split(" "));

        assertThat(result.status()).isEqualTo(status);
        assertThat(result.err()).contains(complaint);
        assertThat(result.err().lines().filter(line -> !line.contains("Fetching the package lists")))
                .hasSizeLessThanOrEqualTo(2);
        assertThat(users).hasContent("mine");
    }

    static SourceTree planted(SourceTree tree, String file, String right, String wrong) {
        assertThat(tree.files().get(file)).contains(right);
        return tree.with(file, tree.files().get(file).replace(right, wrong));
    }

    private static Kernel kernel(String series) {
        return new Kernels(Cache.standard(), System.err::println).resolve(series);
    }

    static Result kmod(Object... arguments) {
        List<String> words = new ArrayList<>(List.of("kmod"));
        List.of(arguments).forEach(argument -> words.add(argument.toString()));
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(
                InputStream.nullInputStream(), new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        return new Result(Main.run(words, terminal), out.toString(UTF_8), err.toString(UTF_8));
    }
}
