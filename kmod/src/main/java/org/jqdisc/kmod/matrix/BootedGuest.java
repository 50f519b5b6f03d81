package org.jqdisc.kmod.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jqdisc.kmod.GuestShell;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.vm.Machine;
import org.jqdisc.vm.VmException;

/** A machine that stays up and runs one script after another in busybox's shell, which starts its programs fastest. */
final class BootedGuest implements GuestShell, AutoCloseable {
    /** Each line of input starts the script anew. Its output is followed by its status and a NUL. */
    private static final List<String> LOOP = List.of("/run/jqdisc/busybox", "sh", "-c", """
            while read -r _; do
                (set -e; . ./script) </dev/null 2>&1
                printf '%03d\\0' $?
            done
            """);

    private static final int STATUS_DIGITS = 3;

    private final Path directory;
    private final Duration patience;
    private final Pipe input;
    private final Thread running;

    /** Each is a script's output and status, or throws why the machine has ended. */
    private final BlockingQueue<Supplier<String>> answers = new LinkedBlockingQueue<>();

    private boolean hasEnded;

    /** Shares {@code directory}, where scripts start. Each of them may take as long as {@code patience}. */
    BootedGuest(Machine.Builder builder, Path directory, Duration patience) {
        this.directory = directory;
        this.patience = patience;
        Machine machine = builder.share(directory).directory(directory).build();
        try {
            input = Pipe.open();
        } catch (IOException e) {
            throw new KmodException("talk to a guest", e, "Check the limit on open files.");
        }
        running = new Thread(() -> serve(machine), "booted guest");
        running.setDaemon(true);
        running.start();
    }

    @Override
    public String run(String script) {
        String answer = ask(script);
        int end = answer.length() - STATUS_DIGITS;
        int status = Integer.parseInt(answer.substring(end));
        if (status != 0) {
            String last = answer.substring(0, end).lines().reduce("", (earlier, later) -> later);
            throw new KmodException("a command in the guest failed with status " + status + ": " + last);
        }
        return answer.substring(0, end);
    }

    /** The kernel's log, or nothing once the machine has ended, since the failure then quotes it. */
    String kernelLog() {
        try {
            return hasEnded ? "" : run("dmesg");
        } catch (KmodException | VmException e) {
            return String.valueOf(e.getMessage());
        }
    }

    @Override
    public void close() {
        hasEnded = true;
        running.interrupt();
        try {
            running.join();
            input.sink().close();
            input.source().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private String ask(String script) {
        hasEnded = true;
        try {
            Files.writeString(directory.resolve("script"), script);
            input.sink().write(ByteBuffer.wrap(new byte[] {'\n'}));
            Supplier<String> answer = answers.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
            if (answer == null) {
                throw new KmodException("the guest gave no answer within " + patience.toSeconds() + " s");
            }
            String text = answer.get();
            hasEnded = false;
            return text;
        } catch (IOException e) {
            throw new KmodException("write a script for the guest", e, "Check that the temporary directory has room.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KmodException("interrupted while waiting for the guest");
        }
    }

    private void serve(Machine machine) {
        var text = new ByteArrayOutputStream();
        var splitter = new OutputStream() {
            @Override
            public void write(int next) {
                if (next != 0) {
                    text.write(next);
                    return;
                }
                String whole = text.toString(UTF_8);
                text.reset();
                answers.add(() -> whole);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                for (int i = offset; i < offset + length; i++) {
                    write(bytes[i]);
                }
            }
        };
        try {
            int status = machine.run(LOOP, Channels.newInputStream(input.source()), splitter, text);
            throw new KmodException("the guest's shell ended with status " + status + ": " + text.toString(UTF_8));
        } catch (RuntimeException end) {
            answers.add(() -> {
                throw end;
            });
        }
    }
}
