package org.jqdisc.tests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.result.Run;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Interrupting, resuming and sharding. On the older kernel, as the other tests use the newer. */
class LongRunIT {
    private static final String SCENARIO = """
            rate: 4mbit
            rtt: 10ms
            sweep: {duration: [1s, 3600s]}
            qdiscs: [blue limit 20kb ecn]
            flows: {bulk: {cc: reno, ecn: true}}
            """;

    @TempDir
    Path directory;

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    @NeedsGuest
    void anInterruptedRunKeepsItsPointsAndShardsAddUpToTheWhole() throws Exception {
        Path file = Lab.scenario(directory, SCENARIO);
        Path out = directory.resolve("out");
        Run first = interruptAfterOnePoint(file, out);

        Result resumed = Lab.command("run", file, "--kernel", "6.1", "--out", out, "--sweep", "duration=1s,2s");
        assertThat(resumed.orFail("resume")).contains("blue limit 20kb ecn");
        assertThat(resumed.err()).contains("1 run to make, and 1 kept");
        List<Run> whole = ResultFiles.read(out.resolve("results.json")).runs();
        assertThat(whole).hasSize(2).startsWith(first);
        assertThat(whole.get(1).measures().utilisation()).isGreaterThan(0.8);

        Files.delete(out.resolve("results.json"));
        for (String shard : List.of("1/2", "2/2")) {
            Result part = Lab.command(
                    "run", file, "--kernel", "6.1", "--out", out, "--sweep", "duration=1s,2s", "--shard", shard);
            assertThat(part.err()).contains("0 runs to make, and 1 kept");
        }
        assertThat(Lab.command("report", out.resolve("results-1-of-2.json")).err())
                .contains("only 1 of");
        Path merged = directory.resolve("merged.json");
        assertThat(launch("report", out, "--json", merged).waitFor()).isZero();
        assertThat(log()).content().startsWith(resumed.out());
        assertThat(ResultFiles.read(merged).runs()).isEqualTo(whole);
    }

    @Test
    void aMistakeOrAnUnusableDirectoryEndsTheCommandBeforeAnythingBoots() {
        Path file = Lab.scenario(directory, SCENARIO.replace("reno", "rino"));
        Result mistake = Lab.command("run", file, "--out", directory.resolve("out"));
        Result blocked = Lab.command("run", "blue-bias", "--out", file);

        assertThat(mistake.status()).isEqualTo(1);
        assertThat(mistake.err()).hasLineCount(1).contains("scenario.yaml:5: flows.bulk.cc: ");
        assertThat(directory.resolve("out")).doesNotExist();
        assertThat(blocked.status()).isEqualTo(2);
        assertThat(blocked.err()).hasLineCount(1).contains("cannot write to " + file);
    }

    private Run interruptAfterOnePoint(Path file, Path out) throws IOException, InterruptedException {
        Process lab = launch("run", file, "--kernel", "6.1", "--jobs", 1, "--out", out);
        try {
            while (!Files.exists(out.resolve("results.json"))) {
                assertThat(lab.waitFor(100, TimeUnit.MILLISECONDS))
                        .as(Files.readString(log()))
                        .isFalse();
            }
        } finally {
            lab.destroyForcibly().waitFor();
        }
        List<Run> kept = ResultFiles.read(out.resolve("results.json")).runs();
        assertThat(kept).hasSize(1);
        return kept.get(0);
    }

    private Process launch(Object... arguments) throws IOException {
        var command = Stream.concat(Stream.of(System.getProperty("jqdisc.launcher"), "lab"), Stream.of(arguments));
        return new ProcessBuilder(command.map(String::valueOf).toList())
                .redirectErrorStream(true)
                .redirectOutput(log().toFile())
                .start();
    }

    private Path log() {
        return directory.resolve("log");
    }
}
