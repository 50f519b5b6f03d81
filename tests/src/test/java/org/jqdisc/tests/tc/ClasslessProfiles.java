package org.jqdisc.tests.tc;

import static org.jqdisc.tests.tc.Profiles.ROUNDING;
import static org.jqdisc.tests.tc.Profiles.TICK_ROUNDING;
import static org.jqdisc.tests.tc.Profiles.within;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Profiles of the kernel's kinds that have no classes to configure. */
final class ClasslessProfiles {
    private static final String SHIFTS_ONLY = "it only goes into the kernel's shifts and table";
    private static final String OLD_DELAYS = "tc 6.1 sends delay and jitter in 32-bit ticks, not in nanoseconds";
    private static final String[] DISTRIBUTIONS = {"normal", "pareto", "paretonormal"};

    private ClasslessProfiles() {}

    static List<Profile> all() {
        return List.of(
                cake("cake"),
                cake("cake_mq").newerThanDebiansTc().notInGuest("it came after Linux 6.12"),
                Profile.qdisc("cbs").notInGuest("needs a device that offloads cbs", "offload"),
                choke(),
                etf(),
                fq(),
                fqCodel(),
                Profile.qdisc("fq_pie")
                        .typed("quantum", between("quantum", 256, 1 << 20))
                        .typed("tupdate", ticks("tupdate"))
                        .typed("flows", between("flows", 1, 4096)),
                gredTable(),
                gredQueue(),
                hhf(),
                netem(),
                Profile.qdisc("pie").typed("tupdate", ticks("tupdate")),
                Profile.qdisc("plug").notReadBack("the kernel reports nothing", "limit", "action"),
                Profile.qdisc("sfb")
                        .typed("max", between("max", 1, 100_000))
                        .typed("target", between("target", 1, 100_000))
                        .typed("rehash", random -> "rehash " + 20 * random.nextInt(1, 100_000))
                        .typed("db", random -> "db " + 20 * random.nextInt(1, 100_000)),
                sfq(),
                tbf());
    }

    private static Profile cake(String kind) {
        return Profile.qdisc(kind)
                .typed("overhead", between("overhead", -64, 200))
                .typed("via-ethernet", "via-ethernet");
    }

    private static Profile choke() {
        return Profile.qdisc("choke")
                .typed("limit", between("limit", 1000, 4000))
                .typed("min", between("min", 10, 100))
                .typed("max", between("max", 200, 900))
                .typed("avpkt", between("avpkt", 500, 1500))
                .typed("burst", between("burst", 100, 300))
                // At lower rates or longer bursts the arithmetic of tc's idle table overflows.
                .typed("bandwidth", "bandwidth 40mbit", "bandwidth 100mbit", "bandwidth 200mbit")
                .bytesDiffer(ROUNDING, "options/2", Profiles::sameIdleTable)
                .notReadBack(SHIFTS_ONLY, "avpkt", "burst", "bandwidth");
    }

    private static Profile etf() {
        return Profile.qdisc("etf")
                .typed(
                        "clockid",
                        "clockid CLOCK_TAI",
                        "clockid TAI",
                        "clockid tai",
                        "clockid CLOCK_MONOTONIC",
                        "clockid TAI")
                .notInGuest("needs a device that offloads etf", "offload");
    }

    private static Profile fq() {
        return Profile.qdisc("fq")
                .typed("quantum", between("quantum", 256, 1 << 20))
                .typed("buckets", random -> "buckets " + (1 << random.nextInt(1, 13)))
                .typed("refill_delay", ticks("refill_delay"))
                .typed("priomap", random -> "bands 3 priomap " + numbers(random, 16, 0, 3))
                .typed("weights", random -> "weights " + numbers(random, 3, 16384, 1 << 20))
                .coveredElsewhere("bands")
                .newerThanDebiansTc("priomap", "weights", "offload_horizon")
                .notInGuest("it came after Linux 6.12", "offload_horizon")
                .notReadBack("the kernel ignores it", "defrate")
                .textDiffers("tc 6.1 knows no bands", "bands 3 priomap [ \\d]+weights [ \\d]+| band\\d_pkts \\d+", "")
                .jsonDiffers(
                        "tc 6.1 knows no bands",
                        "bands",
                        "priomap ",
                        "weights ",
                        "band0_pkts",
                        "band1_pkts",
                        "band2_pkts")
                .jsonDiffers("tc gives this the key of another number", "throttled_flows");
    }

    private static Profile fqCodel() {
        return Profile.qdisc("fq_codel")
                .typed("flows", between("flows", 1, 4096))
                .typed("quantum", between("quantum", 256, 1 << 20))
                .typed(
                        "ce_threshold_selector",
                        random -> "ce_threshold 1ms ce_threshold_selector " + random.nextInt(255) + "/"
                                + random.nextInt(1, 256));
    }

    private static Profile gredTable() {
        return Profile.qdisc("gred")
                .typed("vqs", "vqs 8", "DPs 16", "vqs 4")
                .typed("default", between("default", 0, 4))
                .leading("setup", "vqs")
                .always("default")
                .coveredElsewhere("vq", "prio", "min", "max", "avpkt", "burst", "bandwidth", "probability")
                .notReadBack("it only says what the command is for", "setup");
    }

    private static Profile gredQueue() {
        return Profile.qdisc("gred")
                .form("vq")
                .placed("change", "root handle 1:", "root handle 1: gred setup vqs 16 default 0 grio")
                .typed("limit", between("limit", 400_000, 4_000_000))
                .typed("min", between("min", 10_000, 30_000))
                .typed("max", between("max", 60_000, 300_000))
                .typed("avpkt", between("avpkt", 500, 1500))
                .typed("burst", between("burst", 60, 200))
                .typed("bandwidth", "bandwidth 1mbit", "bandwidth 8mbit", "bandwidth 100mbit")
                .always("vq", "limit", "min", "max", "avpkt")
                .coveredElsewhere("setup", "vqs", "default", "grio")
                .bytesDiffer(ROUNDING, "options/2", Profiles::sameIdleTable)
                .reportedInAnotherForm(
                        "it is reported per virtual queue, which ClasslessIT checks",
                        "vq",
                        "prio",
                        "limit",
                        "min",
                        "max",
                        "probability",
                        "ecn",
                        "harddrop")
                .notReadBack(SHIFTS_ONLY, "avpkt", "burst", "bandwidth");
    }

    private static Profile hhf() {
        return Profile.qdisc("hhf")
                .typed("quantum", between("quantum", 256, 1 << 20))
                .typed("reset_timeout", ticks("reset_timeout"))
                .typed("evict_timeout", ticks("evict_timeout"))
                .typed("non_hh_weight", between("non_hh_weight", 1, 1000));
    }

    private static Profile netem() {
        return Profile.qdisc("netem")
                .typed("delay", random -> "delay " + time(random) + upTo(random, time(random), percent(random)))
                .typed("distribution", random -> "distribution " + DISTRIBUTIONS[random.nextInt(3)])
                .typed(
                        "loss state",
                        random -> "loss state " + percent(random)
                                + upTo(random, percent(random), percent(random), percent(random), percent(random)))
                .typed(
                        "loss gemodel",
                        random -> "loss gemodel " + percent(random)
                                + upTo(random, percent(random), percent(random), percent(random)))
                // tc drops the correlation of duplicate unless another is given too.
                .typed(
                        "duplicate",
                        random -> "duplicate " + percent(random) + upTo(random, percent(random) + " corrupt 1% 2%"))
                .typed(
                        "slot",
                        random -> "slot "
                                + (random.nextBoolean()
                                        ? random.nextInt(1, 1000) + "us" + upTo(random, time(random))
                                        : "distribution " + DISTRIBUTIONS[random.nextInt(3)] + " " + time(random) + " "
                                                + time(random))
                                + upTo(random, "packets " + random.nextInt(1, 100))
                                + upTo(random, "bytes " + random.nextInt(1, 100_000)))
                .coveredElsewhere("packets", "bytes")
                .newerThanDebiansTc("seed")
                .bytesDiffer(OLD_DELAYS, "options", within(0xFFFFFFFFL, 0, 20))
                .bytesDiffer(OLD_DELAYS, "options/10", (ours, theirs) -> theirs == null)
                .bytesDiffer(OLD_DELAYS, "options/11", (ours, theirs) -> theirs == null)
                .notReadBack("the kernel does not report its tables", "distribution", "slot distribution")
                .textDiffers("tc 6.1 knows no seed", " seed \\d+", "")
                .jsonDiffers("tc 6.1 knows no seed", "seed");
    }

    private static Profile sfq() {
        return Profile.qdisc("sfq")
                .typed("quantum", between("quantum", 256, 60_000))
                .typed("limit", between("limit", 64, 128))
                .typed("depth", between("depth", 64, 128))
                .typed("flows", between("flows", 2, 64))
                .typed("divisor", random -> "divisor " + (1 << random.nextInt(2, 14)))
                .typed("perturb", between("perturb", 1, 3600))
                .typed("redflowlimit", between("redflowlimit", 400_000, 4_000_000))
                .typed("min", between("min", 10_000, 30_000))
                .typed("max", between("max", 60_000, 300_000))
                .typed("avpkt", between("avpkt", 500, 1500))
                .typed("burst", between("burst", 60, 200))
                .notReadBack(SHIFTS_ONLY, "redflowlimit", "avpkt", "burst");
    }

    private static Profile tbf() {
        return Profile.qdisc("tbf")
                .typed(
                        "rate",
                        random -> "rate " + random.nextInt(1000, 50_000) + (random.nextBoolean() ? "kbit" : "mbit"))
                .typed("peakrate", random -> "peakrate " + random.nextInt(50, 100) + "gbit")
                .typed(
                        "burst",
                        random -> "burst " + random.nextInt(2000, 1_000_000) + (random.nextBoolean() ? "" : "/8"))
                .typed("mtu", random -> (random.nextBoolean() ? "mtu " : "minburst ") + random.nextInt(1500, 9000))
                .typed("limit", between("limit", 10_000, 2_000_000))
                .typed("latency", random -> "latency " + random.nextInt(100, 600) + "ms")
                .typed("mpu", between("mpu", 1, 256))
                .typed("overhead", between("overhead", 1, 256))
                .typed("linklayer", "linklayer ethernet", "linklayer atm", "linklayer adsl")
                .bytesDiffer(ROUNDING, "options/1", within(TICK_ROUNDING, 28, 32))
                .bytesDiffer(ROUNDING, "options/2", within(TICK_ROUNDING))
                .bytesDiffer(ROUNDING, "options/3", within(TICK_ROUNDING))
                .textDiffers(ROUNDING, "(burst|mtu) \\d+[KMG]?b|lat [\\d.e+]+[mu]?s", "$1")
                .jsonDiffers(ROUNDING, "burst", "mtu", "lat")
                .notReadBack("only the rate's table depends on it", "burst_cell", "mtu_cell")
                .reportedInAnotherForm("it travels as whole ticks, and is checked by TbfTest", "burst", "mtu")
                .notReadBack("it only goes into limit", "latency");
    }

    private static Function<RandomGenerator, String> between(String keyword, int least, int bound) {
        return random -> keyword + " " + random.nextInt(least, bound);
    }

    /** A time that is a whole number of timer ticks, whichever of the usual frequencies the kernel has. */
    private static Function<RandomGenerator, String> ticks(String keyword) {
        return random -> keyword + " " + 20 * random.nextInt(1, 100) + "ms";
    }

    /** A time that is a whole number of the 64 ns ticks from which tc 6.1 prints it. */
    private static String time(RandomGenerator random) {
        return random.nextBoolean() ? 8 * random.nextInt(1, 125) + "us" : random.nextInt(1, 1000) + "ms";
    }

    private static String percent(RandomGenerator random) {
        return random.nextInt(1, 1000) / 10.0 + (random.nextBoolean() ? "%" : "");
    }

    private static String numbers(RandomGenerator random, int count, int least, int bound) {
        return random.ints(count, least, bound).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    /** The first few of these words, each after a space. */
    private static String upTo(RandomGenerator random, String... words) {
        return IntStream.range(0, random.nextInt(words.length + 1))
                .mapToObj(i -> " " + words[i])
                .collect(Collectors.joining());
    }
}
