package org.jqdisc.tests.agent;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jqdisc.tests.HostCommand;
import org.jqdisc.tests.Resources;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.CProgram;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Machine;

/** Starts an {@link Agent} and sends it requests, one at a time. The agent ends with this JVM. */
public final class AgentConnection {
    private static final String PRIVATE_RUN = "mount -n -t tmpfs run /run && mkdir /run/netns && exec \"$@\"";

    private final Wire wire;
    private final Supplier<Path> directories;
    private final Path root;

    /** Why the agent ended. */
    private final CompletableFuture<String> end;

    private AgentConnection(Wire wire, Supplier<Path> directories, Path root, CompletableFuture<String> end) {
        this.wire = wire;
        this.directories = directories;
        this.root = root;
        this.end = end;
    }

    /** An agent in namespaces of its own, from which no command can reach the host's devices. */
    public static AgentConnection onHost() {
        List<String> command = new ArrayList<>(List.of("unshare", "--net", "--pid", "--fork", "--mount-proc"));
        if (!System.getProperty("user.name").equals("root")) {
            command.add("--map-root-user");
        }
        command.addAll(List.of("sh", "-c", PRIVATE_RUN, "sh"));
        try {
            command.addAll(agentCommand());
            Process agent = new ProcessBuilder(command).start();
            var end = HostCommand.collect(agent.getErrorStream()).thenApply(errors -> "the agent ended:\n" + errors);
            var wire = new Wire(agent.getInputStream(), agent.getOutputStream());
            return new AgentConnection(
                    wire, newDirectoriesIn(scratch()), Path.of("/proc/" + agent.pid() + "/root"), end);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static AgentConnection inGuest(Machine.Builder builder) {
        Path shared = scratch();
        return boot(builder.share(shared).build(), agentCommand(), newDirectoriesIn(shared));
    }

    /** An agent for one sandbox. It runs {@code jqdisc kmod} too, since an emulated JVM takes ten seconds to start that. */
    public static AgentConnection aloneInGuest(Machine.Builder builder) {
        Path directory = scratch();
        List<String> command = new ArrayList<>(List.of("env", "JQDISC_AGENT_DIRECTORY=" + directory));
        command.addAll(agentCommand());
        return boot(builder.share(directory).directory(directory).build(), command, () -> directory);
    }

    private static AgentConnection boot(Machine machine, List<String> command, Supplier<Path> directories) {
        try {
            Pipe requests = Pipe.open();
            Pipe replies = Pipe.open();
            var end = new CompletableFuture<String>();
            background(() -> {
                try (var in = Channels.newInputStream(requests.source());
                        var out = Channels.newOutputStream(replies.sink())) {
                    end.complete("the agent ended with status " + machine.run(command, in, out, System.err));
                } catch (IOException | RuntimeException e) {
                    end.complete(e.getMessage());
                }
            });
            var wire = new Wire(Channels.newInputStream(replies.source()), Channels.newOutputStream(requests.sink()));
            return new AgentConnection(wire, directories, Path.of("/"), end);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The agent ends once it has no more requests to read. */
    public void end() {
        try {
            wire.close();
        } catch (IOException endedAlready) {
            // Nothing is left to stop.
        }
    }

    public boolean isAlive() {
        return !end.isDone();
    }

    /** The root directory as an agent on the host sees it, with its own {@code /proc}. */
    public Path root() {
        return root;
    }

    /** An empty directory that both sides can write to. */
    public Path newDirectory() {
        return directories.get();
    }

    /** Makes a sandbox, and returns the id of the process that holds it. */
    public int open(Path directory) {
        return Integer.parseInt(ask(Agent.OPEN, directory.toString()).get(0));
    }

    public Result run(int holder, String script) {
        List<String> reply = ask(Agent.RUN, String.valueOf(holder), script);
        return new Result(Integer.parseInt(reply.get(0)), reply.get(1), reply.get(2));
    }

    public void close(int holder) {
        ask(Agent.CLOSE, String.valueOf(holder));
    }

    private synchronized List<String> ask(String... request) {
        String during = "\nThe request was: " + String.join(" ", request);
        try {
            wire.send(List.of(request));
            List<String> reply = wire.receive();
            if (reply.get(0).equals(Agent.FAILED)) {
                throw new AssertionError(reply.get(1) + during);
            }
            return reply;
        } catch (IOException e) {
            throw new AssertionError(end.join() + during, e);
        }
    }

    private static List<String> agentCommand() {
        return List.of(
                "env",
                "PATH=" + client() + ":" + System.getenv("PATH") + ":/usr/sbin:/sbin",
                "LC_ALL=C.UTF-8",
                "JQDISC_LAUNCHER=" + System.getProperty("jqdisc.launcher"),
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xlog:disable",
                "-Djdk.lang.Process.launchMechanism=VFORK",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Agent.class.getName());
    }

    /** A directory with the {@code jqdisc} that talks to the agent. */
    private static Path client() {
        String source = Resources.text(AgentConnection.class, "client.c");
        return CProgram.compiled(Cache.standard(), "jqdisc", source, "-Wall", "-Werror", "-static")
                .getParent();
    }

    /** Under {@code target}, so that what a failed test wrote can be looked at. */
    private static Path scratch() {
        return temporaryDirectory(Path.of("target/sandboxes"), "agent-");
    }

    private static Supplier<Path> newDirectoriesIn(Path parent) {
        return () -> temporaryDirectory(parent, "test-");
    }

    private static Path temporaryDirectory(Path parent, String prefix) {
        try {
            return Files.createTempDirectory(Files.createDirectories(parent), prefix)
                    .toRealPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void background(Runnable task) {
        var thread = new Thread(task, "agent");
        thread.setDaemon(true);
        thread.start();
    }
}
