package org.jqdisc.tests.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.Result;

/**
 * For random trees A and B, as Debian's tc sees them: applying B over A gives what B's commands give on a bare device,
 * and applying what was saved of A gives A again. Each device carries a pair of its own.
 */
class RandomTreesIT {
    private static final long SEED = Long.getLong("jqdisc.seed", 1);
    private static final int PAIRS = 12;

    /** The kernel chooses netem's seed, the index of an action and the number of u32's root table. */
    private static final String CHOSEN = "seed \\d+|index \\d+|police 0x\\p{XDigit}+|(fh|ht) 8\\p{XDigit}{2}";

    @OnBothKernels
    void applyGivesExactlyTheTreeAndSaveBringsBackTheOld(Guest guest) throws IOException {
        var random = new Random(SEED + guest.series().hashCode());
        List<String> a = new ArrayList<>();
        List<String> b = new ArrayList<>();
        int devices = 0;
        for (; devices < PAIRS; devices++) {
            long shape = random.nextLong();
            a.addAll(RandomTrees.draw(RandomTrees.Repertoire.REPORTED, devices, shape, random.nextLong()));
            b.addAll(RandomTrees.draw(
                    RandomTrees.Repertoire.REPORTED,
                    devices,
                    devices % 2 == 0 ? shape : random.nextLong(),
                    random.nextLong()));
        }
        List<String> others = RandomTrees.leaves(random.nextLong());
        for (String leaf : RandomTrees.leaves(random.nextLong())) {
            String start = "qdisc add dev d" + devices + " root handle 1: ";
            a.add(start + leaf);
            b.add(start + others.get(devices++ - PAIRS));
        }
        write(guest, "a", a);
        write(guest, "b", b);
        List<String> links =
                new ArrayList<>(each(devices, "link add d%d type dummy").subList(PAIRS, devices));
        IntStream.range(0, PAIRS).forEach(pair -> links.addAll(RandomTrees.links(pair)));
        write(guest, "links", links);
        write(
                guest,
                "bare",
                Stream.concat(
                                each(devices, "qdisc delete dev d%d root").stream(),
                                each(PAIRS, "qdisc delete dev i%d root").stream())
                        .toList());
        List<String> listing = new ArrayList<>(List.of("qdisc show"));
        listing.addAll(each(PAIRS, "class show dev d%1$d\nfilter show dev d%1$d\nfilter show dev d%1$d ingress"));
        a.addAll(b);
        a.stream()
                .filter(line -> line.startsWith("filter") && line.contains(" parent "))
                .map(line -> line.replaceAll("add (.*) protocol.*", "show $1"))
                .distinct()
                .forEach(listing::add);
        write(guest, "listing", listing);

        guest.sh("modprobe -a act_gact act_mirred act_skbedit act_police; ip -batch links; jqdisc -batch b");
        List<String> freshB = seen(guest);
        guest.sh("jqdisc apply bare; jqdisc -batch a; jqdisc save > saved");
        List<String> freshA = seen(guest);
        assertNoDifference(guest, "a");

        apply(guest, "b");
        assertThat(seen(guest)).containsExactlyInAnyOrderElementsOf(freshB);
        assertNoDifference(guest, "b");

        apply(guest, "saved");
        assertThat(seen(guest)).containsExactlyInAnyOrderElementsOf(freshA);
        assertNoDifference(guest, "saved");
    }

    private static void apply(Guest guest, String file) {
        assertThat(guest.run("jqdisc apply " + file + " > /dev/null")).isEqualTo(new Result(0, "", ""));
    }

    private static void assertNoDifference(Guest guest, String file) {
        assertThat(guest.jqdisc("plan " + file)).isEqualTo(new Result(0, "", ""));
    }

    /** tc does not know our own kinds, so jqdisc is the witness for those. */
    private static List<String> seen(Guest guest) {
        return guest.sh("tc -d -batch listing; jqdisc -d show")
                .replaceAll(CHOSEN, "")
                .replaceAll("\n\\s+", " ")
                .lines()
                .toList();
    }

    private static List<String> each(int devices, String format) {
        return IntStream.range(0, devices).mapToObj(format::formatted).toList();
    }

    private static void write(Guest guest, String file, List<String> lines) throws IOException {
        Files.write(guest.directory().resolve(file), lines);
    }
}
