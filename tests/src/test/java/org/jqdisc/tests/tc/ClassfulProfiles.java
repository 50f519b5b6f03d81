package org.jqdisc.tests.tc;

import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Profiles of the kernel's kinds that hold other qdiscs or filters. */
final class ClassfulProfiles {
    private static final String NEEDS_HARDWARE = "needs a device that offloads it";
    private static final String TEXT_IN_JSON = "tc 6.1 writes text into its JSON";
    private static final String NOT_YET_PRINTED = "tc 6.1 does not know it";
    private static final String FILLED_UP = "the kernel reports a value for every position; ClassfulKindsIT checks it";

    private ClassfulProfiles() {}

    static List<Profile> all() {
        return List.of(
                Profile.qdisc("ingress").placed("add", ""),
                Profile.qdisc("clsact").placed("add", ""),
                Profile.qdisc("prio")
                        .typed("bands", random -> "bands " + random.nextInt(2, 17))
                        .typed("priomap", random -> list("priomap", random.nextInt(1, 17), i -> random.nextInt(3)))
                        .reportedInAnotherForm(FILLED_UP, "priomap")
                        .notReadBack("the kernel ignores it", "multiqueue"),
                Profile.classes("qfq")
                        .typed("weight", random -> "weight " + random.nextInt(1, 1025))
                        .typed("maxpkt", random -> "maxpkt " + random.nextInt(512, 65_537)),
                ets(),
                Profile.classes("ets")
                        .typed("quantum", random -> "quantum " + random.nextInt(256, 100_000))
                        .placed("change", "classid 1:1", "root handle 1: ets bands 3"),
                Profile.qdisc("hfsc")
                        .textDiffers("tc 6.1 prints the default class without 0x", " +default (0x)?", " default ")
                        .jsonDiffers(TEXT_IN_JSON),
                Profile.qdisc("multiq").jsonDiffers(TEXT_IN_JSON),
                hfscClass(),
                mqprio(),
                taprio());
    }

    private static Profile ets() {
        return Profile.qdisc("ets")
                .typed("strict", random -> "strict " + random.nextInt(1, 9))
                .typed("quanta", random -> list("quanta", random.nextInt(1, 9), i -> random.nextInt(256, 100_000)))
                .typed("priomap", random -> list("priomap", random.nextInt(1, 17), i -> random.nextInt(3)))
                .reportedInAnotherForm(FILLED_UP, "priomap", "quanta");
    }

    private static Profile hfscClass() {
        Profile profile = Profile.classes("hfsc")
                .textDiffers("tc 6.1 has one space fewer", " +level", " level")
                .reportedInAnotherForm(
                        "the kernel keeps its own fixed point; ClassfulKindsIT checks it", "rt", "ls", "ul");
        for (String name : List.of("rt", "ls", "sc", "ul")) {
            profile.typed(name, random -> name + " " + curve(random));
        }
        return profile;
    }

    /** tc's arithmetic overflows from a umax of 4295 bytes. */
    private static String curve(RandomGenerator random) {
        String rate = random.nextInt(1, 100_000) + "kbit";
        String time = random.nextInt(1, 200) + "ms";
        return switch (random.nextInt(6)) {
            case 0 -> "m2 " + rate;
            case 1 -> "d " + time + " m2 " + rate;
            case 2 -> "m1 " + random.nextInt(1, 1000) + "mbit d " + time + " m2 " + rate;
            case 3 -> "rate " + rate;
            case 4 -> "dmax " + time + " rate " + rate;
            default -> "umax " + random.nextInt(64, 4295) + " dmax " + time + " rate " + rate;
        };
    }

    private static Profile mqprio() {
        return Profile.qdisc("mqprio")
                .typed("num_tc", ClassfulProfiles::classes)
                .typed("hw", "hw 0")
                .typed("mode", "hw 1 mode dcb", "hw 1 mode channel")
                .typed(
                        "shaper",
                        random -> "hw 1 shaper bw_rlimit " + list("min_rate", 4, i -> random.nextInt(1, 99) + "mbit")
                                + " " + list("max_rate", 4, i -> random.nextInt(1, 99) + "gbit"))
                .typed("fp", random -> list("fp P", 3, i -> random.nextBoolean() ? "E" : "P"))
                .always("num_tc", "hw")
                .coveredElsewhere("map", "queues", "min_rate", "max_rate")
                .newerThanDebiansTc("fp")
                .textDiffers(NOT_YET_PRINTED, "\\n +fp:.*\\n", "")
                .jsonDiffers(NOT_YET_PRINTED, "fp")
                .notInGuest(NEEDS_HARDWARE, "mode", "shaper", "fp");
    }

    private static Profile taprio() {
        return Profile.qdisc("taprio")
                .typed("num_tc", ClassfulProfiles::classes)
                .typed("clockid", "clockid CLOCK_TAI", "clockid monotonic", "clockid REALTIME", "clockid BOOTTIME")
                .typed("sched-entry", ClassfulProfiles::schedule)
                .typed("flags", random -> "flags 0x1 txtime-delay " + random.nextInt(1, 1_000_000))
                .typed("base-time", random -> "base-time " + random.nextLong(1L << 61, 1L << 62))
                .typed("cycle-time", random -> "cycle-time " + random.nextLong(1_000_000_000, 2_000_000_000))
                .typed("max-sdu", random -> list("max-sdu", 2, i -> random.nextInt(100, 1500)))
                .typed("fp", random -> list("fp", 3, i -> random.nextBoolean() ? "E" : "P"))
                .always("num_tc", "clockid", "sched-entry", "base-time")
                .coveredElsewhere("map", "queues", "txtime-delay")
                .typed("preemption", "sched-entry H 01 100000000 sched-entry R 02 100000000")
                .textDiffers(NOT_YET_PRINTED, "cmd [HR]", "cmd Invalid")
                .newerThanDebiansTc("max-sdu", "fp", "preemption")
                .textDiffers(NOT_YET_PRINTED, "(?m)^(max-sdu|fp) .*\\n", "")
                .textDiffers(
                        "tc 6.1 prints zeros while no schedule runs",
                        "\\tbase-time 0 cycle-time 0 cycle-time-extension 0",
                        "")
                .jsonDiffers("tc 6.1 gives the waiting schedule no key")
                .notInGuest(NEEDS_HARDWARE, "fp")
                .notInGuest("a dummy device has no largest MTU; ClassfulKindsIT checks it", "max-sdu");
    }

    /** Two to four classes, which share at most eight queues without gaps. */
    private static String classes(RandomGenerator random) {
        int classes = random.nextInt(2, 5);
        int each = random.nextInt(1, 3);
        return "num_tc " + classes + " " + list("map", 16, i -> random.nextInt(classes)) + " "
                + list("queues", classes, i -> each + "@" + i * each);
    }

    private static String schedule(RandomGenerator random) {
        return list(
                        "",
                        random.nextInt(1, 5),
                        i -> "sched-entry S 0" + random.nextInt(1, 4) + " " + random.nextInt(100_000_000, 200_000_000))
                .strip();
    }

    private static String list(String keyword, int size, IntFunction<Object> element) {
        return keyword
                + IntStream.range(0, size).mapToObj(i -> " " + element.apply(i)).collect(Collectors.joining());
    }
}
