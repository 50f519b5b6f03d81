package org.jqdisc.tests.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ProcessBuilder.Redirect;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.jqdisc.Qdisc;
import org.jqdisc.Query;
import org.jqdisc.TrafficControl;
import org.jqdisc.cli.Main;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.tests.speed.Race.Lane;
import org.jqdisc.tests.speed.Race.Task;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Machine;

/** One part of scripts/bench-startup, which gives it a network namespace to change. */
public final class Benchmark {
    static final String JQDISC = System.getProperty("jqdisc.launcher");
    private static final int QDISCS_PER_DEVICE = 1000;

    private final Path work;

    private Benchmark(Path work) {
        this.work = work;
    }

    /** Takes the part's name, and a scratch directory that holds these classes. */
    public static void main(String[] args) throws Exception {
        var benchmark = new Benchmark(Path.of(args[1]));
        switch (args[0]) {
            case "one-shot" -> benchmark.oneShot();
            case "packaged" -> benchmark.packaged();
            case "poll" -> benchmark.poll();
            case "batch" -> benchmark.batch();
            case "json" -> benchmark.json();
            case "scale" -> benchmark.scale();
            case "reapply" -> benchmark.reapply();
            case "reapply-vm" -> benchmark.inGuest("reapply", 12_000);
            case "flower" -> new FlowerBenchmark(benchmark).run();
            case "flower-vm" -> benchmark.inGuest("flower", 3000);
            default -> {
                System.err.println(
                        "bench-startup: the parts are one-shot, packaged, poll, batch, json, scale, reapply, reapply-vm, flower and flower-vm");
                System.exit(1);
            }
        }
    }

    private void oneShot() throws Exception {
        install(tree("lo", 1));
        var race = new Race();
        Lane empty = race.enter(1, emptyJvm());
        Lane show = race.enter(1, program(JQDISC, "-s qdisc show dev lo"));
        Lane json = race.enter(1, program(JQDISC, "-s -j qdisc show dev lo"));
        Lane replace = race.enter(1, program(JQDISC, "qdisc replace dev lo parent 1:1 bfifo limit 50kb"));
        race.run(3, 41);
        compare("show / empty JVM", show, empty, "at most 2.5");
        compare("show as JSON / empty JVM", json, empty, "at most 2.5");
        compare("replace / empty JVM", replace, empty, "at most 2.5");
    }

    private void packaged() throws Exception {
        install(tree("lo", 1));
        String show = "-s qdisc show dev lo";
        var race = new Race();
        Lane empty = race.enter(1, emptyJvm());
        Lane checkout = race.enter(1, program(JQDISC, show));
        Lane tarball = race.enter(1, program("tarball/bin/jqdisc", show));
        Lane readOnly = race.enter(1, program("deb/usr/bin/jqdisc", show));
        Lane bare = race.enter(1, program("env", "JQDISC_JAVA_OPTIONS=-Xshare:auto tarball/bin/jqdisc " + show));
        race.run(3, 41);
        compare("show, checkout / empty JVM", checkout, empty, "at most 2.5");
        compare("tarball / empty JVM", tarball, empty, "at most 2.5");
        compare("read-only / empty JVM", readOnly, empty, "at most 2.5");
        compare("without an archive / empty JVM", bare, empty, "none");
    }

    private Task emptyJvm() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String launchersFlags = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";
        return program(java, launchersFlags + " -cp . " + Empty.class.getName());
    }

    private void poll() throws Exception {
        install(tree("lo", 1));
        try (var api = TrafficControl.open()) {
            var race = new Race();
            Lane tc = race.enter(50, program("tc", "-s qdisc show dev lo"));
            Lane call = race.enter(5000, () -> expect(2, idle(api.qdiscs("lo"))));
            race.run(10, 15);
            compare("running tc / statistics by the API", tc, call, "at least 50");
        }
    }

    private void batch() throws Exception {
        Files.write(work.resolve("tree"), tree("lo", 10_000));
        var race = new Race();
        Lane tc = race.enter(1, program("tc", "-batch tree"));
        Lane jqdisc = race.enter(1, program(JQDISC, "-batch tree"));
        race.run(0, 3, program("tc", "qdisc replace dev lo root handle ffff: pfifo"));
        expectListed(10_001);
        compare("batch of 20,001 lines / tc", jqdisc, tc, "at most 1.15");
    }

    /** A provider's tree, in which one customer changes plans. The leaves are cake where the kernel has it. */
    private void reapply() throws Exception {
        boolean hasCake = new ProcessBuilder("tc", "qdisc", "replace", "dev", "lo", "root", "cake")
                        .redirectError(Redirect.DISCARD)
                        .start()
                        .waitFor()
                == 0;
        String leaf = hasCake ? "cake" : "pfifo";
        Files.write(work.resolve("before"), customers(leaf, 0));
        Files.write(work.resolve("after"), customers(leaf, 1));
        program("tc", "qdisc replace dev lo root handle ffff: pfifo").run();
        Task plansNothing = program(JQDISC, "plan after");
        var race = new Race();
        Lane tc = race.enter(1, program("tc", "-batch before"));
        Lane apply = race.enter(1, program(JQDISC, "apply after"));
        race.run(0, 3);
        plansNothing.run();
        compare("one rate of 10,000, " + leaf + " / tc", apply, tc, "at most 0.2");
    }

    /** For a host without cake or flower. 10,000 of cake take 7 GB. */
    private void inGuest(String part, int megabytes) {
        Kernel kernel = new Kernels(Cache.standard(), System.err::println).resolve("6.12");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = List.of(
                java,
                "-Djqdisc.launcher=" + JQDISC,
                "-cp",
                System.getProperty("java.class.path"),
                Benchmark.class.getName(),
                part,
                work.toString());
        expect(
                0,
                Machine.builder(kernel)
                        .memoryMegabytes(megabytes)
                        .share(work)
                        .inheritEnvironment()
                        .build()
                        .run(command, InputStream.nullInputStream(), System.out, System.err));
    }

    /** A hundred plans. Each burst lasts 8 ms, which every tc rounds alike. */
    private static List<String> customers(String leaf, int raise) {
        List<String> lines =
                new ArrayList<>(List.of("qdisc delete dev lo root", "qdisc add dev lo root handle 1: htb"));
        for (int customer = 1; customer <= 10_000; customer++) {
            int megabits = 1 + customer % 100 + (customer == 5000 ? raise : 0);
            lines.add(
                    "class add dev lo parent 1: classid 1:%x htb rate %dmbit burst %2$d000 cburst %2$d000 quantum 1514"
                            .formatted(customer, megabits));
            lines.add("qdisc add dev lo parent 1:%x handle %x: %s".formatted(customer, customer + 1, leaf));
        }
        return lines;
    }

    private void json() throws Exception {
        addDevices(0, 10_000);
        expectListed(10_000);
        var race = new Race();
        Lane tc = race.enter(2, program("tc", "-s -j qdisc show"));
        Lane warm = race.enter(2, () -> listAsJson(OutputStream.nullOutputStream()));
        race.run(20, 21);
        compare("10,000 qdiscs as JSON, warm / tc", warm, tc, "at most 1");

        var cold = new Race();
        Lane tcAgain = cold.enter(1, program("tc", "-s -j qdisc show"));
        Lane command = cold.enter(1, program(JQDISC, "-s -j qdisc show"));
        cold.run(1, 9);
        compare("the same as a command / tc", command, tcAgain, "none");
    }

    private void scale() throws Exception {
        int present = 0;
        for (int count : List.of(5_000, 10_000, 25_000, 50_000)) {
            addDevices(present, count);
            present = count;
            expectListed(count);
            try (var api = TrafficControl.open()) {
                var race = new Race();
                Lane call = race.enter(100_000 / count, () -> expect(count, idle(api.qdiscs(Query.all()))));
                Lane json = race.enter(100_000 / count, () -> listAsJson(OutputStream.nullOutputStream()));
                race.run(5, 7);
                // Measured as what letting go of the list frees, for the first collections also free other things.
                var held = new AtomicReference<>(api.qdiscs(Query.all()));
                heapInUse();
                long withList = heapInUse();
                held.set(null);
                long bytes = withList - heapInUse();
                System.out.printf(
                        Locale.ROOT,
                        "%,6d qdiscs, each: API %.2f us (CPU %.2f), JSON %.2f us (CPU %.2f), %d bytes of heap%n",
                        count,
                        1000 * call.wall() / count,
                        1000 * call.cpu() / count,
                        1000 * json.wall() / count,
                        1000 * json.cpu() / count,
                        bytes / count);
            }
        }
    }

    /** An htb root with a class and a pfifo for each leaf. */
    private static List<String> tree(String device, int leaves) {
        List<String> lines = new ArrayList<>(List.of("qdisc replace dev " + device + " root handle 1: htb"));
        for (int leaf = 1; leaf <= leaves; leaf++) {
            lines.add("class add dev %s parent 1: classid 1:%x htb rate 10mbit".formatted(device, leaf));
            lines.add("qdisc add dev %s parent 1:%x handle %x: pfifo limit 100".formatted(device, leaf, leaf + 1));
        }
        return lines;
    }

    /** Grows the namespace by devices with a pfifo on each queue. As many htb classes would take the kernel minutes. */
    private void addDevices(int fromQdiscs, int toQdiscs) throws Exception {
        for (int device = fromQdiscs / QDISCS_PER_DEVICE; device < toQdiscs / QDISCS_PER_DEVICE; device++) {
            int queues = QDISCS_PER_DEVICE - 1;
            program("ip", "link add d%d numtxqueues %d type ifb".formatted(device, queues))
                    .run();
            List<String> lines = new ArrayList<>(List.of("qdisc add dev d%d root handle 1: mq".formatted(device)));
            for (int queue = 1; queue <= queues; queue++) {
                lines.add("qdisc add dev d%d parent 1:%x handle %x: pfifo".formatted(device, queue, queue + 1));
            }
            install(lines);
        }
    }

    private void install(List<String> lines) throws Exception {
        Files.write(work.resolve("tree"), lines);
        program("tc", "-batch tree").run();
    }

    Path file(String name) {
        return work.resolve(name);
    }

    Task program(String name, String arguments) {
        List<String> command = new ArrayList<>(List.of(name));
        command.addAll(List.of(arguments.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(work.toFile())
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT);
        return () -> expect(0, builder.start().waitFor());
    }

    /** Reads each one's statistics, so that decoding them is part of the time. */
    private static long idle(List<Qdisc> qdiscs) {
        return qdiscs.stream()
                .map(Qdisc::statistics)
                .filter(statistics -> statistics.packets() + statistics.drops() == 0)
                .count();
    }

    private static void listAsJson(OutputStream out) {
        var terminal = new Terminal(InputStream.nullInputStream(), new PrintStream(out, false, UTF_8), System.err);
        expect(0, Main.run(List.of("-s", "-j", "qdisc", "show"), terminal));
    }

    private static void expectListed(int qdiscs) {
        var out = new ByteArrayOutputStream();
        listAsJson(out);
        expect(qdiscs, out.toString(UTF_8).split("\"drops\":").length - 1);
    }

    private static void expect(long expected, long actual) {
        if (actual != expected) {
            throw new IllegalStateException("expected " + expected + ", but got " + actual);
        }
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    static void compare(String what, Lane one, Lane other, String target) {
        System.out.printf(
                Locale.ROOT,
                "%-35s wall %6.2f (%s / %s ms)  CPU %6.2f (%s / %s ms)  target: %s%n",
                what,
                one.wall() / other.wall(),
                rounded(one.wall()),
                rounded(other.wall()),
                one.cpu() / other.cpu(),
                rounded(one.cpu()),
                rounded(other.cpu()),
                target);
    }

    private static String rounded(double millis) {
        return new BigDecimal(millis, new MathContext(3)).toPlainString();
    }
}
