package org.jqdisc.cli.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A shell in a session of its own that restores the earlier trees whatever becomes of this process. It holds the snapshot, and
 * reads a pipe that closes however this process ends. Each line on the pipe grants this process some more seconds; when those run
 * out, as they do if it is stopped, the shell kills it.
 */
final class RollbackProcess implements AutoCloseable {
    static final String RESTORE = "--restore";

    /** How long this process may go without a sign of life. Tests shorten it. */
    private static final long LEASE_SECONDS = Long.getLong("jqdisc.lease", 10);

    /** The time after a deadline in which this process is to begin the rollback itself. */
    private static final long GRACE_SECONDS = 2;

    private static final long RENEWAL_MILLIS = 500;

    private static final String SCRIPT = """
        trap '' HUP INT TERM PIPE TSTP TTIN TTOU
        exec 3<"$1"
        rm -f "$1"
        applier=$2 timer=
        shift 2
        echo ready
        exec >/dev/null
        cancel() { [ -z "$timer" ] || { kill -USR1 "$timer"; wait "$timer"; } 2>/dev/null; }
            while read -r seconds; do
                cancel
                [ "$seconds" != dismissed ] || exit 0
                (
                    sleep "$seconds" &
                    trap 'kill -KILL $!; wait; exit' USR1
                    wait $! && kill -KILL "$applier"
                ) 2>/dev/null 3<&- &
                timer=$!
            done
            cancel
            exec "$@" <&3
        """;

    private final OutputStream pipe;
    private final OutputStream snapshot;
    private final Timer renewals = new Timer(true);
    private boolean hasDeadline;

    private RollbackProcess(OutputStream pipe, OutputStream snapshot) {
        this.pipe = pipe;
        this.snapshot = snapshot;
    }

    /** Where jqdisc was not started by its launcher, there is no command to run, and so no process. */
    static RollbackProcess start(String text, @Nullable String namespace) throws IOException {
        String launcher = System.getProperty("jqdisc.launcher");
        if (launcher == null) {
            return new RollbackProcess(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        }
        Path file = Files.writeString(Files.createTempFile("jqdisc-", ".tree"), text);
        OutputStream snapshot = new FileOutputStream(file.toFile(), true);
        List<String> command = new ArrayList<>();
        Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(setsid -> Files.isExecutable(Path.of(setsid)))
                .limit(1)
                .forEach(command::add);
        command.addAll(List.of(
                "/bin/sh",
                "-c",
                SCRIPT,
                "jqdisc-rollback",
                file.toString(),
                Long.toString(ProcessHandle.current().pid())));
        command.addAll(List.of(launcher, "apply", RESTORE));
        command.addAll(namespace == null ? List.of("-") : List.of("--netns=" + namespace, "-"));
        Process shell =
                new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
        var process = new RollbackProcess(shell.getOutputStream(), snapshot);
        if (shell.getInputStream().read() < 0) {
            process.close();
            throw new IOException("the shell that is to roll back did not start, so nothing was changed");
        }
        process.renew();
        var renewal = new TimerTask() {
            @Override
            public void run() {
                process.renew();
            }
        };
        process.renewals.schedule(renewal, RENEWAL_MILLIS, RENEWAL_MILLIS);
        return process;
    }

    /** Called before the step that the line tells of. */
    void addToSnapshot(String line) {
        write(snapshot, line);
    }

    /** Has the shell roll back after this time, unless it hears otherwise. */
    synchronized void setDeadline(Duration time) {
        hasDeadline = true;
        write(pipe, Long.toString(time.plusMillis(999).toSeconds() + GRACE_SECONDS));
    }

    synchronized void clearDeadline() {
        hasDeadline = false;
        renew();
    }

    /** Says that the trees are as they should be. */
    synchronized void dismiss() {
        write(pipe, "dismissed");
    }

    @Override
    public void close() {
        renewals.cancel();
        try (snapshot) {
            pipe.close();
        } catch (IOException alreadyGone) {
            // There is nobody left to tell.
        }
    }

    private synchronized void renew() {
        if (!hasDeadline) {
            write(pipe, Long.toString(LEASE_SECONDS));
        }
    }

    private static void write(OutputStream out, String line) {
        try {
            out.write((line + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException alreadyGone) {
            // This process can still roll back by itself.
        }
    }
}
