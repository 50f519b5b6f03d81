package org.jqdisc.tests.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Resources;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Shell;
import org.jqdisc.vm.VmException;

/** Boots a machine with two processors for one script, and then asks its detectors what they have found. */
final class Storm {
    static final String INSPECTION = Resources.text(Storm.class, "inspect.sh");

    private final String series;

    Storm(String series) {
        this.series = series;
    }

    /** Keeps the plan under {@code target}, where each request stands with its words. */
    Tally play(long seed, Plan plan) throws IOException {
        Path file = Files.createDirectories(Path.of("target/storms")).resolve(series + "-" + seed + ".plan");
        Files.writeString(file, plan.text());
        String script = """
                mount -t debugfs debugfs /sys/kernel/debug
                %s
                %s %d %s
                """.formatted(
                        Stream.of(Device.values()).map(Device::creation).collect(Collectors.joining("\n")),
                        Shell.quote(player().toString()),
                        seed,
                        Stream.of(Device.values()).map(Device::toString).collect(Collectors.joining(" ")));
        return new Tally(plan, run(script, plan.text()));
    }

    /** Returns the lines that the script prints. Throws an {@link AssertionError} with the evidence of any fault. */
    List<String> run(String script, String input) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        List<String> command = List.of("sh", "-ec", script + "\n" + INSPECTION);
        try {
            int status = Guest.machine(series)
                    .cpus(2)
                    // Most requests wait for a grace period.
                    .kernelArgument("rcupdate.rcu_expedited=1")
                    .build()
                    .run(command, new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
            if (status != 0) {
                throw new VmException("the guest's command ended with status " + status + ":\n" + err.toString(UTF_8));
            }
            return out.toString(UTF_8).lines().toList();
        } catch (VmException e) {
            long played = out.toString(UTF_8).lines().count();
            throw new AssertionError(
                    (played == 0 ? "" : "after line " + played + " of the plan, ") + e.getMessage(), e);
        }
    }

    private static Path player() {
        List<String> names = List.of("storm.h", "storm.c", "traffic.c", "failures.c");
        String[] texts =
                names.stream().map(name -> Resources.text(Storm.class, name)).toArray(String[]::new);
        return Cache.standard()
                .entry("programs/storm-" + Cache.digest(texts), into -> {
                    for (int i = 0; i < texts.length; i++) {
                        Files.writeString(into.resolve(names.get(i)), texts[i]);
                    }
                    HostProgram.find("gcc", "gcc libc6-dev")
                            .run(into, "-O2", "-pthread", "-o", "storm", "storm.c", "traffic.c", "failures.c");
                })
                .resolve("storm");
    }
}
