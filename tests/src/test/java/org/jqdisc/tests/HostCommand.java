package org.jqdisc.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs programs on the host as a user would. Commands that change qdiscs belong in a {@link Sandbox}. */
public final class HostCommand {
    /** This checkout's {@code bin/jqdisc}. */
    public static final Path LAUNCHER =
            Path.of(System.getProperty("jqdisc.launcher")).normalize();

    private static final int LIMIT_MINUTES = 10;

    private HostCommand() {}

    public static ProcessBuilder jqdisc(String... arguments) {
        List<String> words = new ArrayList<>(List.of(LAUNCHER.toString()));
        words.addAll(List.of(arguments));
        return new ProcessBuilder(words);
    }

    /** Runs a command to its end. Its input is empty unless it is redirected. */
    public static Result run(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        try {
            process.getOutputStream().close();
            CompletableFuture<String> out = collect(process.getInputStream());
            CompletableFuture<String> err = collect(process.getErrorStream());
            if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
                throw new AssertionError(command.command() + " did not end");
            }
            return new Result(process.exitValue(), out.join(), err.join());
        } finally {
            process.destroyForcibly();
        }
    }

    /** All the text of a stream, read in the background. */
    public static CompletableFuture<String> collect(InputStream stream) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try (stream) {
                        return new String(stream.readAllBytes(), UTF_8);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                task -> {
                    var reader = new Thread(task, "output");
                    reader.setDaemon(true);
                    reader.start();
                });
    }
}
