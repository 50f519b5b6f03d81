package org.jqdisc.tests.tc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.netlink.Payload;

/** A profile for every kind and every kind of class. A regular kind needs no entry. */
final class Profiles {
    /** tc 6.1 passes sending times through whole microseconds, which are 15.6 ticks, and rounds down twice. */
    static final long TICK_ROUNDING = 18;

    static final String ROUNDING = "tc 6.1 rounds sending times down to microseconds";

    private Profiles() {}

    /** Those of the kinds that {@code -Djqdisc.kinds=a,b} names, and by default all. */
    static List<Profile> all() {
        Map<String, Profile> profiles = new LinkedHashMap<>();
        for (KindSpec kind : Kinds.all()) {
            profiles.put(kind.name(), Profile.qdisc(kind.name()));
            if (kind.classSchema() != null) {
                profiles.put(kind.name() + " class", Profile.classes(kind.name()));
            }
        }
        Stream.of(basic(), ClasslessProfiles.all(), ClassfulProfiles.all(), OwnProfiles.all())
                .flatMap(List::stream)
                .forEach(profile -> profiles.put(profile.toString(), profile));
        List<Profile> chosen = new ArrayList<>(profiles.values());
        String names = System.getProperty("jqdisc.kinds");
        chosen.removeIf(profile -> names != null && !List.of(names.split(",")).contains(profile.kind.name()));
        return chosen;
    }

    /** Equal, but that the 32-bit numbers at these offsets, or at all if none is given, may be this far apart. */
    static BiPredicate<Payload, Payload> within(long distance, Integer... offsets) {
        return (ours, theirs) -> {
            boolean related = ours != null && theirs != null && ours.size() == theirs.size();
            for (int at = 0; related && at < ours.size(); at += Integer.BYTES) {
                boolean loose = offsets.length == 0 || List.of(offsets).contains(at);
                related = Math.abs(ours.u32(at) - theirs.u32(at)) <= (loose ? distance : 0);
            }
            return related;
        };
    }

    /** RED's table of decay follows from a sending time, so a step in it may come one entry sooner or later. */
    static boolean sameIdleTable(Payload ours, Payload theirs) {
        return ours.size() == theirs.size()
                && IntStream.range(0, ours.size()).allMatch(at -> Math.abs(ours.u8(at) - theirs.u8(at)) <= 1);
    }

    private static List<Profile> basic() {
        return List.of(
                Profile.qdisc("htb").notInGuest("needs a device that offloads htb", "offload"), htbClass(), red());
    }

    private static Profile htbClass() {
        return Profile.classes("htb")
                .typed("rate", random -> "rate " + random.nextInt(1, 50_000) + (random.nextBoolean() ? "kbit" : "mbit"))
                .typed("ceil", random -> "ceil " + random.nextInt(1, 50_000) + (random.nextBoolean() ? "kbit" : "mbit"))
                .typed("linklayer", "linklayer ethernet", "linklayer atm", "linklayer adsl")
                .typed("prio", random -> "prio " + random.nextInt(8))
                .bytesDiffer(ROUNDING, "options/1", within(TICK_ROUNDING, 24, 28))
                .bytesDiffer(ROUNDING, "options/3", within(TICK_ROUNDING))
                .bytesDiffer(ROUNDING, "options/4", within(TICK_ROUNDING))
                .textDiffers(ROUNDING, "burst \\d+[KMG]?b", "burst")
                .textDiffers("a later tc runs two words together", "(\\d)mpu", "$1 mpu")
                .textDiffers("tc 6.1 ends the line in a space", "(?m)(cburst) $", "$1")
                .notReadBack("only the rate's table depends on it", "mtu", "burst_cell", "cburst_cell")
                .reportedInAnotherForm("it travels as whole ticks, and is checked by HtbTest", "burst", "cburst");
    }

    private static Profile red() {
        return Profile.qdisc("red")
                .typed("limit", random -> "limit " + random.nextInt(400_000, 4_000_000))
                .typed("min", random -> "min " + random.nextInt(10_000, 30_000))
                .typed("max", random -> "max " + random.nextInt(60_000, 300_000))
                .typed("avpkt", random -> "avpkt " + random.nextInt(500, 1500))
                .typed("bandwidth", "bandwidth 1mbit", "bandwidth 8mbit", "bandwidth 100mbit")
                .typed("burst", random -> "burst " + random.nextInt(60, 200))
                .bytesDiffer(ROUNDING, "options/2", Profiles::sameIdleTable)
                .textDiffers("tc runs two words together", "(\\d)qevent", "$1 qevent")
                .typed("nodrop", "ecn nodrop")
                .typed("qevent", "qevent early_drop block 10", "qevent mark block 11")
                .notReadBack("it only goes into the kernel's shifts and table", "avpkt", "burst", "bandwidth");
    }
}
