package org.jqdisc.kmod.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jqdisc.kmod.GuestShell;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.templates.Templates;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Machine;
import org.jqdisc.vm.Shell;

/** Level 3: a tracing module records live TCP and UDP in a guest, and the integer model replays the record. */
record KernelCheck(Algorithm algorithm, long seed, long events) {
    /** The trace must fit in the guest's memory. */
    static final long MOST_EVENTS = 5_000_000;

    private static final long TRACE_BYTES_PER_EVENT = 300;
    private static final int MEGABYTE = 1 << 20;
    private static final int SPARE_TRACE_MEGABYTES = 8;
    private static final int GUEST_MEGABYTES = 512;

    private static final String SCRIPT = """
            set -e
            cd "$5"
            [ -e /sys/kernel/debug/tracing ] || mount -t debugfs none /sys/kernel/debug
            insmod "$1" trace_bytes="$2"
            ip link set lo mtu 1500
            echo 1 >/proc/sys/net/ipv4/tcp_ecn
            ./load "$3" "$4" <requests
            dd if=/sys/kernel/debug/aqm/trace of=trace bs=1M status=none
            """;

    static int guestMegabytes(long events) {
        return GUEST_MEGABYTES + (int) (traceBytes(events) / MEGABYTE);
    }

    /** The guest must share the directory. It is left with the module loaded, behind a shaper on its loopback device. */
    String run(Kernel kernel, Path module, GuestShell guest, Path directory) throws IOException {
        Files.writeString(directory.resolve("load.c"), Templates.render("check/load.c", Map.of()));
        kernel.guestCompiler().run(directory, "-O1", "-o", "load", "load.c");
        Files.write(directory.resolve("requests"), LiveRequests.of(algorithm, seed));
        // The module's count includes the frames that only announce a new qdisc.
        long frames = events + LiveRequests.LIVES;
        List<String> arguments = List.of("" + module, "" + traceBytes(events), "" + seed, "" + frames, "" + directory);
        guest.run("set -- " + Shell.quote(arguments) + "\n" + SCRIPT);

        var replay = new Replay(algorithm, new ShellAudit());
        try (InputStream trace = Files.newInputStream(directory.resolve("trace"))) {
            replay.play(trace);
        }
        if (replay.events() < events) {
            throw new KmodException("the guest recorded only " + replay.events() + " events of " + algorithm
                    + ".\nAsk for fewer with --events.");
        }
        return replay.summary();
    }

    /** Runs a script in a machine of its own, in virtual time. */
    String runAlone(Kernel kernel, Path directory, String script) {
        var log = new ByteArrayOutputStream();
        int status = Machine.builder(kernel)
                .virtualTime(true)
                .memoryMegabytes(guestMegabytes(events))
                .share(directory)
                .directory(directory)
                .timeout(Duration.ofMinutes(10).plusMillis(events))
                .build()
                .run(List.of("sh", "-c", script), InputStream.nullInputStream(), log, log);
        if (status != 0) {
            throw new KmodException("cannot trace " + algorithm + " on " + kernel + ": "
                    + log.toString(UTF_8).strip() + "\nThe kernel needs debugfs, htb and IPv6.");
        }
        return log.toString(UTF_8);
    }

    private static long traceBytes(long events) {
        return events * TRACE_BYTES_PER_EVENT + SPARE_TRACE_MEGABYTES * MEGABYTE;
    }
}
