package org.jqdisc.tests.kmod;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Ecn;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.kmod.Rig.Counts;

/** A {@link Tree} for each of our kinds under each parent, which all go through a scenario together. */
final class Forest {
    private static final int FIRST_INDEX = 100;

    /** Statistics that describe the packets in a queue, in the kinds that have them. */
    private static final List<String> GAUGES = List.of("delay", "delay-c", "delay-l", "memory-used");

    /** A kernel warning ends the machine. These are the complaints that are only logged. */
    private static final Pattern COMPLAINT =
            Pattern.compile("(?i)qdisc|conserving|(?<!\\.)(htb|hfsc|qfq|drr|netem)|skb|\\bbug\\b|unregister_netdevice");

    final Rig rig;

    private final List<Tree> trees = new ArrayList<>();

    /** The packets that must end up transmitted by the device or dropped by the leaf. */
    private final Map<Tree, Long> owed = new HashMap<>();

    private boolean isShut;

    /** Plants the trees that pass a test, with their gates open. */
    Forest(Guest guest, Predicate<Tree> wanted, Function<Tree, String> options) {
        rig = new Rig(guest).shell(Modules.loadHarsh(guest)).shell("dmesg --clear");
        for (Algorithm kind : Modules.ours(guest)) {
            for (Parent parent : Parent.values()) {
                trees.add(new Tree(kind, parent, FIRST_INDEX + trees.size()));
            }
        }
        trees.removeIf(wanted.negate());
        assertThat(trees).isNotEmpty();
        for (Tree tree : trees) {
            owed.put(tree, 0L);
            rig.ip("link add " + tree.device() + " index " + tree.index() + " mtu 9000 type valve");
        }
        for (Tree tree : trees(tree -> !tree.isRoot())) {
            Gate.open(rig, tree.device());
            tree.parent().add(rig, tree.device(), "parent 1:1");
        }
        leaves("add", options);
        links("up");
    }

    Forest(Guest guest) {
        this(guest, tree -> true, Tree::plainOptions);
    }

    List<Tree> trees() {
        return trees;
    }

    List<Tree> trees(Predicate<Tree> test) {
        return trees.stream().filter(test).toList();
    }

    /** Adds, changes or replaces every leaf. */
    Forest leaves(String verb, Function<Tree, String> options) {
        for (Tree tree : trees) {
            rig.tc("qdisc " + verb + " " + tree.place() + " handle 3: " + tree.kind() + " " + options.apply(tree));
        }
        return this;
    }

    /** Gives every device a setting of {@code ip link}. With "carrier off" it pushes back, whatever its gate does. */
    Forest links(String setting) {
        trees.forEach(tree -> rig.ip("link set " + tree.device() + " " + setting));
        return this;
    }

    /** Lets one more packet out of each tree. The next is peeked at, or handed back by the device. */
    Forest shut() {
        isShut = true;
        trees(Tree::isRoot).forEach(tree -> rig.ip("link set " + tree.device() + " carrier off"));
        trees(tree -> !tree.isRoot()).forEach(tree -> Gate.shut(rig, tree.device()));
        return this;
    }

    /** A device that is opened polls its root, so the trees drain by themselves. */
    Forest open() {
        trees(tree -> isShut && !tree.isRoot()).forEach(tree -> Gate.open(rig, tree.device()));
        isShut = false;
        return links("carrier on");
    }

    Forest send(int count, Frame frame) {
        for (Tree tree : trees) {
            rig.send(tree.device(), count, frame);
            owe(tree, (long) count * frame.segments());
        }
        return this;
    }

    /** Corrects a tree's account for packets that a scenario adds, or takes away without a drop that stays counted. */
    void owe(Tree tree, long packets) {
        owed.merge(tree, packets, Long::sum);
    }

    /** Drains the trees, and takes what has left them so far to be all that they were sent. */
    void startAccountsAnew() {
        Map<String, Counts> counts = open().rig.countsWhenDrained();
        Map<String, Long> out = transmitted();
        trees.forEach(tree ->
                owed.put(tree, out.get(tree.device()) + counts.get(tree.leaf()).dropped()));
    }

    /** Checks trees that stand still with a backlog, and returns the counts. */
    Map<String, Counts> assertHolding(Predicate<Tree> which) {
        Map<String, Counts> counts = rig.counts();
        Map<String, Long> out = transmitted();
        for (Tree tree : trees(which)) {
            List<Counts> levels = tree.levels().stream().map(counts::get).toList();
            Counts leaf = counts.get(tree.leaf());
            assertThat(out.get(tree.device()) + leaf.dropped() + levels.get(0).queued())
                    .as("out, dropped and queued: %s %s", tree, levels)
                    .isEqualTo(owed.get(tree));
            for (int i = 0; i < levels.size(); i++) {
                Counts level = levels.get(i);
                assertThat(level.backlog()).as("%s %s", tree, levels).isEqualTo(level.queued() * Frame.SIZE);
                if (i > 0) {
                    assertThat(levels.get(i - 1).queued() - level.queued())
                            .as("held by a parent itself: %s %s", tree, levels)
                            .isBetween(0L, 1L);
                }
            }
        }
        return counts;
    }

    /**
     * What must hold after every scenario: each backlog returns to zero, packets in equal packets out plus drops, traffic
     * flows again, and the kernel's log is clean. Returns the counts, which include one more packet for each tree.
     */
    Map<String, Counts> assertSound() {
        open().rig.awaitDrained();
        Map<String, Long> before = transmitted();
        Map<String, Counts> counts = send(1, Frame.v4(Ecn.ECT_0)).rig.awaitDrained();
        Map<String, Long> out = transmitted();
        for (Tree tree : trees) {
            Counts leaf = counts.get(tree.leaf());
            assertThat(tree.levels().stream().map(counts::get)).as("%s", tree).allMatch(Counts::isEmpty);
            GAUGES.forEach(key -> assertThat(leaf.own(key).orElse(0))
                    .as("%s of %s", key, tree)
                    .isZero());
            assertThat(out.get(tree.device()) + leaf.dropped())
                    .as("out and dropped: %s %s", tree, leaf)
                    .isEqualTo(owed.get(tree));
            assertThat(out.get(tree.device()) - before.get(tree.device()))
                    .as("flows again: %s %s", tree, leaf)
                    .isOne();
        }
        assertThat(rig.shell("dmesg --level emerg,alert,crit,err,warn").run().lines())
                .noneMatch(COMPLAINT.asPredicate());
        return counts;
    }

    /** The packets that each device has taken. */
    private Map<String, Long> transmitted() {
        return rig.shell("cat /proc/net/dev")
                .run()
                .lines()
                .skip(2)
                .map(line -> line.strip().split(":? +|:"))
                .collect(toMap(words -> words[0], words -> Long.parseLong(words[10])));
    }
}
