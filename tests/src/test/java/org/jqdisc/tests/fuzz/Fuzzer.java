package org.jqdisc.tests.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** What scripts/fuzz runs: first this program, and then Jazzer, which finds the other two methods by name. */
public final class Fuzzer {
    private static Target target;

    private Fuzzer() {}

    /** Writes the seeds and the dictionary of the target {@code args[0]} into the directory {@code args[1]}. */
    public static void main(String[] args) throws IOException {
        Target chosen = Target.named(args[0]);
        Path seeds = Files.createDirectories(Path.of(args[1], "seeds"));
        int number = 0;
        for (byte[] seed : chosen.seeds().toList()) {
            Files.write(seeds.resolve(Integer.toString(number++)), seed);
        }
        Files.write(
                Path.of(args[1], "dictionary"),
                chosen.dictionary()
                        .distinct()
                        .map(word -> '"' + HexFormat.of().withPrefix("\\x").formatHex(Target.bytes(word)) + '"')
                        .toList());
    }

    /** Loading a class means instrumenting it, which must not count against the time of the first input. */
    public static void fuzzerInitialize(String[] args) {
        target = Target.named(args[0]);
        for (byte[] seed : target.seeds().toList()) {
            try {
                target.accepts(seed);
            } catch (RuntimeException | AssertionError finding) {
                // Jazzer reports it when it comes to this seed.
            }
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        target.accepts(input);
    }
}
