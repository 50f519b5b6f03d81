package org.jqdisc.tests.kmod;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.tests.Guest;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.HostProgram;

/** Collects commands for a guest and runs them in batches, because every process there is costly. */
final class Rig {
    /** The priority that selects class 2:1 in every classful parent. */
    static final int TO_CLASS = 0x2_0001;

    private static final Path RAW = compileRaw();
    private static final int DRAIN_POLLS = 200;

    /** Text would round the backlog, and tc's JSON is not always valid. */
    private static final Pattern QDISC =
            Pattern.compile("\"handle\":\"(\\w+:)\",\"dev\":\"([^\"]+)\".*?\"bytes\":(\\d+),"
                    + "\"packets\":(\\d+),\"drops\":(\\d+).*?\"backlog\":(\\d+),\"qlen\":(\\d+)");

    /** What Debian's tc says of a qdisc. */
    record Counts(long sentBytes, long sent, long dropped, long backlog, long queued) {
        boolean isEmpty() {
            return queued == 0 && backlog == 0;
        }
    }

    private final Guest guest;
    private final StringBuilder script = new StringBuilder();
    private String openBatch = "";

    Rig(Guest guest) {
        this.guest = guest;
        // Without IPv6 a device sends nothing by itself.
        shell("echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6");
    }

    Rig device(String name) {
        return ip("link add " + name + " up mtu 9000 type dummy");
    }

    Rig ip(String command) {
        return batch("ip -batch -", command);
    }

    Rig tc(String command) {
        return batch("tc -batch -", command);
    }

    Rig jqdisc(String command) {
        return batch("jqdisc -batch -", command);
    }

    Rig send(String device, int count, Frame frame) {
        return send(device, count, 0, TO_CLASS, frame);
    }

    Rig send(String device, int count, int gapMicros, int priority, Frame frame) {
        return batch(RAW + " frames", line(device, count, gapMicros, priority, frame));
    }

    /** Sends each frame once, and returns in hexadecimal what the watched device transmits meanwhile. */
    List<String> capture(String device, List<Frame> frames, String watched) {
        frames.forEach(frame -> batch(RAW + " frames " + watched, line(device, 1, 0, TO_CLASS, frame)));
        return run().lines().toList();
    }

    /** The replies to each request, in hexadecimal. */
    List<String> netlink(List<String> requests) {
        requests.forEach(request -> batch(RAW + " netlink", request));
        return run().lines().toList();
    }

    /** A command that sends a frame for as long as it is left to. */
    static String flood(String device, Frame frame) {
        return "echo " + line(device, Integer.MAX_VALUE, 0, TO_CLASS, frame) + " | " + RAW + " frames";
    }

    Rig shell(String line) {
        closeBatch();
        script.append(line).append('\n');
        return this;
    }

    String run() {
        closeBatch();
        try {
            Files.writeString(guest.directory().resolve("script"), script);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        script.setLength(0);
        return guest.sh(". ./script");
    }

    /** Runs what is pending, and returns every qdisc's counts by device and handle, as in {@code "d0 1:"}. */
    Map<String, Counts> counts() {
        Map<String, Counts> counts = new HashMap<>();
        Matcher qdisc = QDISC.matcher(shell("tc -s -j qdisc show").run());
        while (qdisc.find()) {
            counts.put(
                    qdisc.group(2) + " " + qdisc.group(1),
                    new Counts(
                            number(qdisc, 3), number(qdisc, 4), number(qdisc, 5), number(qdisc, 6), number(qdisc, 7)));
        }
        return counts;
    }

    /** The counts once every queue is empty, or once they have had far longer than they need. */
    Map<String, Counts> countsWhenDrained() {
        Map<String, Counts> counts = counts();
        for (int i = 0; i < DRAIN_POLLS && !counts.values().stream().allMatch(Counts::isEmpty); i++) {
            counts = shell("sleep 0.05").counts();
        }
        // A dump that was under way as the last packets left may have missed them.
        return counts();
    }

    private Rig batch(String program, String line) {
        if (!openBatch.equals(program)) {
            shell(program + " <<'END'");
            openBatch = program;
        }
        script.append(line).append('\n');
        return this;
    }

    private void closeBatch() {
        if (!openBatch.isEmpty()) {
            script.append("END\n");
            openBatch = "";
        }
    }

    private static String line(String device, int count, int gapMicros, int priority, Frame frame) {
        return device + " " + count + " " + gapMicros + " " + priority + " " + frame.hexToSend();
    }

    private static long number(Matcher matcher, int group) {
        return Long.parseLong(matcher.group(group));
    }

    private static Path compileRaw() {
        try (InputStream resource = Rig.class.getResourceAsStream("raw.c")) {
            String source = new String(resource.readAllBytes(), UTF_8);
            return Cache.standard()
                    .entry("tests/raw-" + Cache.digest(source), into -> {
                        Files.writeString(into.resolve("raw.c"), source);
                        HostProgram.find("gcc", "gcc").run(into, "-O1", "-o", "raw", "raw.c");
                    })
                    .resolve("raw");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
