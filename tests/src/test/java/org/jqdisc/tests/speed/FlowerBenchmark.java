package org.jqdisc.tests.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jqdisc.tests.speed.Race.Lane;

/** Many flower filters, as a virtual switch installs them: the time beside tc's, and the memory by their number. */
final class FlowerBenchmark {
    private static final int TIMED = 10_000;

    private final Benchmark benchmark;

    FlowerBenchmark(Benchmark benchmark) {
        this.benchmark = benchmark;
    }

    void run() throws Exception {
        Files.write(benchmark.file("filters"), filters(TIMED));
        Files.write(benchmark.file("fresh"), List.of("qdisc delete dev lo clsact", "qdisc add dev lo clsact"));
        benchmark.program("tc", "qdisc add dev lo clsact").run();
        Race.Task fresh = benchmark.program("tc", "-batch fresh");
        var race = new Race();
        Lane tc = race.enter(1, benchmark.program("tc", "-batch filters"));
        Lane jqdisc = race.enter(1, benchmark.program(Benchmark.JQDISC, "-batch filters"));
        race.run(1, 3, fresh);
        Benchmark.compare("batch of 10,000 flower filters / tc", jqdisc, tc, "at most 1.15");

        for (int count : List.of(TIMED, 50_000, 100_000)) {
            fresh.run();
            Files.write(benchmark.file("filters"), filters(count));
            System.out.printf(
                    Locale.ROOT,
                    "%,7d flower filters, peak resident memory: batch %d MB, listing %d MB%n",
                    count,
                    peakMegabytes("-batch filters"),
                    peakMegabytes("filter show dev lo ingress"));
        }
    }

    private static List<String> filters(int count) {
        return IntStream.range(0, count)
                .mapToObj(i ->
                        "filter add dev lo ingress protocol ip pref 1 flower ip_proto tcp dst_ip 10.%d.%d.%d dst_port 443 action drop"
                                .formatted(i >> 16, i >> 8 & 0xff, i & 0xff))
                .toList();
    }

    /** The kernel keeps the peak only while the process lives, so this reads it until then. */
    private long peakMegabytes(String arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(Benchmark.JQDISC));
        command.addAll(List.of(arguments.split(" ")));
        Process process = new ProcessBuilder(command)
                .directory(benchmark.file("").toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        long kilobytes = 0;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            kilobytes = Math.max(kilobytes, peakKilobytes(process));
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException("jqdisc " + arguments + " ended with " + process.exitValue());
        }
        return kilobytes >> 10;
    }

    private static long peakKilobytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
