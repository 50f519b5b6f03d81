package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A program on the host that jqdisc needs. */
public record HostProgram(Path path) {
    /** How a run ended, with standard output and standard error together. */
    public record Outcome(int status, String output) {
        /** The line that most likely says what went wrong. */
        public String complaint() {
            List<String> lines = output.strip().lines().toList();
            return lines.stream()
                    .filter(line -> !line.equals("***"))
                    .filter(line -> line.startsWith("E: ") || line.contains("error") || line.contains("***"))
                    .findFirst()
                    .orElse(lines.isEmpty() ? "exit status " + status : lines.get(lines.size() - 1));
        }
    }

    /** Finds a program, or says which Debian package brings it. */
    public static HostProgram find(String name, String debianPackage) {
        return lookUp(name)
                .orElseThrow(() -> new VmException(
                        name + " is not installed.\nInstall it with: sudo apt-get install " + debianPackage));
    }

    public static Optional<HostProgram> lookUp(String name) {
        return Stream.of(searchPath().split(":", -1))
                .filter(directory -> !directory.isEmpty())
                .map(directory -> Path.of(directory, name).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .map(HostProgram::new);
    }

    /** PATH, and the administrator's directories, which Debian leaves off an ordinary user's. */
    static String searchPath() {
        return System.getenv().getOrDefault("PATH", "/usr/bin:/bin") + ":/usr/sbin:/sbin";
    }

    /** Runs the program in a directory and returns what it printed; throws {@link VmException} if it fails. */
    public String run(Path directory, String... arguments) {
        Outcome outcome = attempt(directory, List.of(arguments));
        if (outcome.status() != 0) {
            throw new VmException(path.getFileName() + " failed: " + outcome.complaint());
        }
        return outcome.output();
    }

    /** Runs the program in a directory, whatever its exit status. */
    public Outcome attempt(Path directory, List<String> arguments) {
        return attempt(directory, arguments, Map.of());
    }

    /** The same, with more variables in its environment. */
    public Outcome attempt(Path directory, List<String> arguments, Map<String, String> environment) {
        ProcessBuilder builder = command(arguments).directory(directory.toFile());
        builder.environment().putAll(environment);
        return await(builder.redirectErrorStream(true), false);
    }

    /** Runs the program as a filter from one file to another. */
    Outcome filter(Path directory, Path input, Path output, String... arguments) {
        return await(
                command(List.of(arguments))
                        .directory(directory.toFile())
                        .redirectInput(input.toFile())
                        .redirectOutput(output.toFile()),
                true);
    }

    private ProcessBuilder command(List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(path.toString()));
        words.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(words).redirectInput(new File("/dev/null"));
        builder.environment().put("LC_ALL", "C");
        // Under make, these would carry the caller's variables and job server into a kernel build.
        builder.environment().keySet().removeAll(List.of("MAKEFLAGS", "MFLAGS", "MAKELEVEL"));
        return builder;
    }

    private Outcome await(ProcessBuilder builder, boolean outputRedirected) {
        try {
            Process process = builder.start();
            try (var printed = outputRedirected ? process.getErrorStream() : process.getInputStream()) {
                String output = new String(printed.readAllBytes(), UTF_8);
                return new Outcome(process.waitFor(), output);
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw VmException.of("run " + path, e, "Check that it is installed properly.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new VmException("interrupted while waiting for " + path, e);
        }
    }
}
