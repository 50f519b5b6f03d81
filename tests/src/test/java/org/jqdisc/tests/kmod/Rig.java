package org.jqdisc.tests.kmod;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Resources;
import org.jqdisc.vm.CProgram;
import org.jqdisc.vm.Cache;

/** Collects commands for a guest and runs them in batches, because every process there is costly. */
final class Rig {
    /** The priority that selects class 2:1 in every classful parent. */
    static final int TO_CLASS = 0x2_0001;

    private static final Path RAW =
            CProgram.compiled(Cache.standard(), "raw", Resources.text(Rig.class, "raw.c"), "-O1", "-static");
    private static final int POLLS_WITHOUT_PROGRESS = 20;

    /** Text would round the backlog, and tc's JSON is not always valid. */
    private static final Pattern QDISC =
            Pattern.compile("\"handle\":\"(\\w+:)\",\"dev\":\"([^\"]+)\".*?\"bytes\":(\\d+),"
                    + "\"packets\":(\\d+),\"drops\":(\\d+).*?\"backlog\":(\\d+),\"qlen\":(\\d+)([^}]*)");

    /**
     * What Debian's tc says of a qdisc.
     *
     * @param own the statistics of its kind, as members in JSON
     */
    record Counts(long sentBytes, long sent, long dropped, long backlog, long queued, String own) {
        static final String CLASSIC_ARRIVALS = "(?:pkts-in-c|c_arrived)";
        static final String L4S_ARRIVALS = "(?:pkts-in-l|l_arrived)";

        boolean isEmpty() {
            return queued == 0 && backlog == 0;
        }

        OptionalLong own(String key) {
            Matcher member = Pattern.compile('"' + key + "\":(\\d+)").matcher(own);
            return member.find() ? OptionalLong.of(number(member, 1)) : OptionalLong.empty();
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

    /** Sends each frame once to each device, and returns in hexadecimal what any device transmits meanwhile. */
    Map<String, List<String>> capture(List<String> devices, List<Frame> frames) {
        for (String device : devices) {
            frames.forEach(frame -> batch(RAW + " capture", line(device, 1, 0, TO_CLASS, frame)));
        }
        return run().lines()
                .map(line -> line.split(" "))
                .collect(groupingBy(words -> words[0], mapping(words -> words[1], toList())));
    }

    /** The replies to each request, in hexadecimal. */
    List<String> netlink(List<String> requests) {
        requests.forEach(request -> batch(RAW + " netlink", request));
        return run().lines().toList();
    }

    /** Does what {@code work} adds to this rig in the background, over and over, until {@link #stopRepeating}. */
    Rig repeat(Runnable work) {
        shell("rm -f /run/stop");
        shell("{ n=0; while [ $n = 0 ] || [ ! -e /run/stop ]; do");
        work.run();
        return shell("n=$((n + 1)); done; echo $n; } &");
    }

    /** Runs what is pending, and returns how often the work was done meanwhile. */
    long stopRepeating() {
        return Long.parseLong(shell("touch /run/stop; wait $!").run().strip());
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
                            number(qdisc, 3),
                            number(qdisc, 4),
                            number(qdisc, 5),
                            number(qdisc, 6),
                            number(qdisc, 7),
                            qdisc.group(8)));
        }
        return counts;
    }

    /** The counts once every queue is empty, or once nothing moves any more. */
    Map<String, Counts> countsWhenDrained() {
        awaitDrained();
        // A dump that was under way as the last packets left may have missed them.
        return counts();
    }

    /** The same without a second look, where only the drops and backlogs need be exact. */
    Map<String, Counts> awaitDrained() {
        Map<String, Counts> counts = counts();
        int idle = 0;
        while (idle < POLLS_WITHOUT_PROGRESS && queued(counts) > 0) {
            long before = queued(counts);
            counts = shell("sleep 0.05").counts();
            idle = queued(counts) == before ? idle + 1 : 0;
        }
        return counts;
    }

    private static long queued(Map<String, Counts> counts) {
        return counts.values().stream().mapToLong(Counts::queued).sum();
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
}
