package org.jqdisc.tests.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jqdisc.cli.Main;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.result.Results;
import org.jqdisc.lab.result.Run;
import org.jqdisc.tests.Result;

/** {@code jqdisc lab} in this JVM. Each run boots a guest, so put many points in one. */
final class Lab {
    private Lab() {}

    static Result command(Object... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Main.run(
                Stream.concat(Stream.of("lab"), Stream.of(arguments).map(String::valueOf))
                        .toList(),
                new Terminal(
                        InputStream.nullInputStream(),
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8)));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs {@code lab run ARGUMENTS} in one guest, and fails unless every point succeeds. */
    static Results run(Path directory, Object... arguments) {
        List<Object> words = new ArrayList<>(List.of("run", "--jobs", 1, "--out", directory));
        words.addAll(List.of(arguments));
        System.out.print(command(words.toArray()).orFail(words.toString()));
        return ResultFiles.read(directory.resolve("results.json"));
    }

    static Path scenario(Path directory, String yaml) {
        try {
            return Files.writeString(directory.resolve("scenario.yaml"), yaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first run of this qdisc that has these swept values. */
    static Measures measures(Results results, String label, Map<String, String> values) {
        return results.runs().stream()
                .filter(run ->
                        run.label().equals(label) && run.values().entrySet().containsAll(values.entrySet()))
                .map(Run::measures)
                .findFirst()
                .orElseThrow();
    }
}
