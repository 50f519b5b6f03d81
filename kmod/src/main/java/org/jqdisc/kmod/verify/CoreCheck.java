package org.jqdisc.kmod.verify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.model.Event;
import org.jqdisc.vm.HostProgram;

/** Level 2: the generated core, in user space under UBSan, against the integer model. */
record CoreCheck(Algorithm algorithm, long seed, long events) {
    private static final List<String> FLAGS = List.of(
            "-std=gnu11",
            "-O1",
            "-fno-strict-aliasing",
            "-Werror=implicit-function-declaration",
            "-fsanitize=undefined,bounds-strict",
            "-fno-sanitize-recover=all");

    /** Compiles the harness in a directory, with any more flags, and runs it there. */
    String run(SourceTree harness, Path directory, String... moreFlags) throws IOException {
        return run(harness, directory, this::mixedTraffic, event -> {}, moreFlags);
    }

    /** A second instance of the model drives the traffic, since what is queued depends on the verdicts. */
    void mixedTraffic(TraceWriter writer) {
        new Workload(algorithm, seed, events, models -> writer.create()).runMixed();
    }

    /** As above, with the caller's own traffic. {@code audit} sees each event on which core and model agreed. */
    String run(
            SourceTree harness,
            Path directory,
            Consumer<TraceWriter> traffic,
            Consumer<Event> audit,
            String... moreFlags)
            throws IOException {
        harness.writeTo(directory);
        List<String> arguments = new ArrayList<>(FLAGS);
        arguments.addAll(List.of(moreFlags));
        arguments.addAll(List.of("-o", "harness", "harness.c"));
        HostProgram.find("gcc", "gcc").run(directory, arguments.toArray(String[]::new));

        Path log = directory.resolve("log");
        Process core = new ProcessBuilder(directory.resolve("harness").toString())
                .redirectError(log.toFile())
                .start();
        var replay = new Replay(algorithm, audit);
        CompletableFuture<Void> feeding =
                CompletableFuture.runAsync(() -> feed(core, traffic), task -> new Thread(task).start());
        try {
            replay.play(core.getInputStream());
            if (core.onExit().join().exitValue() != 0) {
                String complaint = Files.readString(log).lines().findFirst().orElse("the core crashes");
                throw new Mismatch("event " + (replay.events() + 1) + ": " + complaint);
            }
            feeding.join();
        } catch (CompletionException e) {
            throw new Mismatch("near event " + (replay.events() + 1) + ", in the model: " + e.getCause());
        } finally {
            core.destroyForcibly();
        }
        return replay.summary();
    }

    private void feed(Process core, Consumer<TraceWriter> traffic) {
        try (var writer = new TraceWriter(FrameLayout.of(algorithm), core.getOutputStream())) {
            traffic.accept(writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
