package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** One boot: the QEMU process, and the threads that carry the command's streams. */
final class GuestRun implements AutoCloseable {
    /** Until the guest is up there is no watchdog to notice a hang. */
    private static final Duration BOOT_LIMIT = Duration.ofMinutes(5);

    private static final Duration NO_LIMIT = Duration.ofMillis(Long.MAX_VALUE);
    private static final long LAST_WORDS_MILLIS = 5000;

    /** What a shell reports for a command whose reader went away: 128 + SIGPIPE. */
    private static final int BROKEN_PIPE = 141;

    private final Settings settings;
    private final Path scratch = Files.createTempDirectory("jqdisc-vm-");
    private final String endMark = UUID.randomUUID().toString();
    private final ConsoleLog log = new ConsoleLog();
    private final List<ServerSocketChannel> listeners = new ArrayList<>();
    private final CompletableFuture<Void> booted = new CompletableFuture<>();
    private final CompletableFuture<OptionalInt> ended = new CompletableFuture<>();

    /** For a signal that ends the JVM during the boot. */
    private final Thread tidyAtExit = new Thread(() -> FileTrees.discard(scratch));

    GuestRun(Settings settings) throws IOException {
        this.settings = settings;
        Runtime.getRuntime().addShutdownHook(tidyAtExit);
    }

    int execute(List<String> command, InputStream in, OutputStream out, OutputStream err) throws IOException {
        Machine.checkHost(settings.kernel().architecture());
        Path archive = BootArchive.write(settings, command, endMark, scratch);
        for (String port : Qemu.PORTS) {
            ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            listeners.add(listener);
            listener.bind(UnixDomainSocketAddress.of(scratch.resolve(port)));
        }
        Process qemu = new ProcessBuilder(Qemu.command(settings, archive, scratch))
                .redirectErrorStream(true)
                .start();
        try {
            Thread console = start("console", () -> {
                log.follow(qemu.inputReader(UTF_8));
                closeListeners();
            });
            start("stdin", () -> feed(listeners.get(0), in));
            CompletableFuture<OptionalInt> errors = relay(listeners.get(2), err);
            CompletableFuture<OptionalInt> output = relay(listeners.get(1), out);
            start("end", () -> {
                errors.join();
                ended.complete(output.join());
            });
            OptionalInt status = await();
            if (status.isEmpty()) {
                console.join(LAST_WORDS_MILLIS);
                throw log.failure();
            }
            return status.getAsInt();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new VmException("interrupted while the virtual machine was running", e);
        } finally {
            qemu.destroyForcibly().onExit().join();
        }
    }

    private OptionalInt await() throws InterruptedException, IOException {
        long start = System.nanoTime();
        Duration limit = settings.timeout().orElse(NO_LIMIT);
        Duration bootLimit = limit.compareTo(BOOT_LIMIT) < 0 ? limit : BOOT_LIMIT;
        try {
            CompletableFuture.anyOf(booted, ended).get(bootLimit.toMillis(), MILLISECONDS);
            // QEMU has opened its files; deleting them now leaves none behind if this process is killed.
            FileTrees.delete(scratch);
            return ended.get(limit.minusNanos(System.nanoTime() - start).toMillis(), MILLISECONDS);
        } catch (TimeoutException e) {
            throw log.failure(
                    booted.isDone()
                            ? "the guest did not finish within " + limit.toSeconds() + " s"
                            : "the guest did not boot within " + bootLimit.toSeconds() + " s");
        } catch (ExecutionException e) {
            throw new VmException("cannot pass on the guest's output: " + e.getCause(), e);
        }
    }

    /** The guest sends one byte when it listens. Data or an end of file that came earlier could be lost. */
    private void feed(ServerSocketChannel listener, InputStream in) {
        try (SocketChannel guest = listener.accept()) {
            ByteBuffer greeting = ByteBuffer.allocate(1);
            if (guest.read(greeting) > 0) {
                booted.complete(null);
                try {
                    in.transferTo(Channels.newOutputStream(guest));
                } finally {
                    // Closing outright would make QEMU discard what it has not read, so wait for it to hang up.
                    guest.shutdownOutput();
                    guest.read(greeting.clear());
                }
            }
        } catch (IOException eitherEndClosed) {
            // The command sees the end of its input, or is gone already.
        }
    }

    private CompletableFuture<OptionalInt> relay(ServerSocketChannel listener, OutputStream sink) {
        var status = new CompletableFuture<OptionalInt>();
        start("output", () -> {
            try (SocketChannel guest = listener.accept()) {
                status.complete(copy(guest, sink));
            } catch (IOException qemuNeverConnected) {
                status.complete(OptionalInt.empty());
            } catch (RuntimeException e) {
                ended.completeExceptionally(e);
                status.complete(OptionalInt.empty());
            }
        });
        return status;
    }

    private OptionalInt copy(SocketChannel guest, OutputStream sink) {
        try {
            return new OutputRelay(endMark).copy(guest, sink);
        } catch (IOException sinkClosed) {
            ended.complete(OptionalInt.of(BROKEN_PIPE));
            return OptionalInt.empty();
        }
    }

    private static Thread start(String name, Runnable task) {
        var thread = new Thread(task, "guest " + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void closeListeners() {
        for (ServerSocketChannel listener : listeners) {
            try {
                listener.close();
            } catch (IOException e) {
                log.add("cannot close a socket: " + e.getMessage());
            }
        }
    }

    @Override
    public void close() {
        closeListeners();
        FileTrees.discard(scratch);
        try {
            Runtime.getRuntime().removeShutdownHook(tidyAtExit);
        } catch (IllegalStateException alreadyExiting) {
            // The hook finds nothing left to do.
        }
    }
}
