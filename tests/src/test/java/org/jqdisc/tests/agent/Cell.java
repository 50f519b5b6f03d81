package org.jqdisc.tests.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The agent's side of a sandbox: namespaces, a thread inside them, and the processes that it starts. */
final class Cell {
    private static final int COMMAND_LIMIT_MINUTES = 5;

    /** Every process of a cell inherits this variable, by which it is found even after it has become a daemon. */
    private static final String MARK = "JQDISC_SANDBOX";

    private static final String HOLD = """
            set -e
            mount -n -t sysfs sysfs /sys
            mount -n -t tmpfs netns /run/netns
            ip link set lo up
            echo ready
            read -r never
            """;

    private final String name = UUID.randomUUID().toString();
    private final ExecutorService inside = Executors.newSingleThreadExecutor();
    private final Process holder;

    Cell(String directory) throws IOException, InterruptedException, ExecutionException {
        // Busybox's shell has these programs built in, which spares an emulated processor their start-up.
        holder = marked("busybox", "unshare", "-n", "-m", "busybox", "sh", "-c", HOLD)
                .directory(new File(directory))
                .redirectErrorStream(true)
                .start();
        String greeting = holder.inputReader().readLine();
        if (!"ready".equals(greeting)) {
            throw new IOException("cannot make a namespace: " + greeting);
        }
        inside.submit(() -> {
                    ThreadContext.adopt(holder.pid());
                    return null;
                })
                .get();
    }

    long holder() {
        return holder.pid();
    }

    /** The status, output and errors of a script. They go to files, which a background process cannot hold up. */
    List<String> run(String script) throws IOException, InterruptedException, ExecutionException {
        Path out = Path.of("/run", name + ".out");
        Path err = Path.of("/run", name + ".err");
        ProcessBuilder shell = marked("/bin/sh", "-c", script)
                .redirectInput(new File("/dev/null"))
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        Process process = inside.submit(shell::start).get();
        if (!process.waitFor(COMMAND_LIMIT_MINUTES, TimeUnit.MINUTES)) {
            throw new IOException("no end after " + COMMAND_LIMIT_MINUTES + " minutes:\n" + take(out) + take(err));
        }
        return List.of(String.valueOf(process.exitValue()), take(out), take(err));
    }

    /** Kills what is left. The agent's own PID namespace or machine holds no processes but those of cells. */
    void close() {
        inside.shutdown();
        List<ProcessHandle> members;
        do {
            members = ProcessHandle.allProcesses().filter(this::isMember).toList();
            members.forEach(ProcessHandle::destroyForcibly);
        } while (!members.isEmpty());
    }

    private boolean isMember(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/environ"), ISO_8859_1)
                    .contains(MARK + "=" + name);
        } catch (IOException goneOrKernelThread) {
            return false;
        }
    }

    private ProcessBuilder marked(String... command) {
        var builder = new ProcessBuilder(command);
        builder.environment().put(MARK, name);
        return builder;
    }

    private static String take(Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), UTF_8);
        Files.delete(file);
        return text;
    }
}
