package org.jqdisc.kmod.contract;

import static java.util.stream.Collectors.toMap;
import static org.jqdisc.kmod.contract.Breach.require;
import static org.jqdisc.kmod.contract.Breach.requireCount;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Ecn;

/** A {@link Tree} for each of some kinds under each parent, which all go through a scenario together. */
public final class Forest {
    private static final int FIRST_INDEX = 100;

    /** Statistics that describe the packets in a queue, in the kinds that have them. */
    private static final List<String> GAUGES = List.of("delay", "delay_c", "delay_l", "memory_used");

    /** A kernel warning ends the machine. These are the complaints that are only logged, as warnings or worse. */
    private static final Pattern COMPLAINT = Pattern.compile(
            "(?i)^<[0-4]>.*(qdisc|conserving|(?<!\\.)(htb|hfsc|qfq|drr|netem)|skb|\\bbug\\b|unregister_netdevice)");

    /** htb logs this when the clock jumps during one dequeue, as it does whenever a busy host pauses the guest. */
    private static final String GUEST_WAS_PAUSED = "htb: too many events!";

    private final Rig rig;
    private final List<Tree> trees = new ArrayList<>();

    /** The packets that must end up transmitted by the device or dropped by the leaf. */
    private final Map<Tree, Long> owed = new HashMap<>();

    private boolean isShut;

    /** Plants the trees that pass a test, with their gates open. */
    public Forest(Rig rig, List<Algorithm> kinds, Predicate<Tree> wanted, Function<Tree, String> options) {
        this.rig = rig.loadHarsh().shell("dmesg -c >/dev/null");
        for (Algorithm kind : kinds) {
            for (Parent parent : Parent.values()) {
                trees.add(new Tree(kind, parent, FIRST_INDEX + trees.size()));
            }
        }
        trees.removeIf(wanted.negate());
        require(!trees.isEmpty(), "a tree to play the scenario on", kinds);
        for (Tree tree : trees) {
            owed.put(tree, 0L);
            rig.link(LinkRequest.addValve(tree.device(), tree.index()));
        }
        for (Tree tree : trees(tree -> !tree.isRoot())) {
            Gate.open(rig, tree.device());
            tree.parent().add(rig, tree.device(), "parent 1:1");
        }
        leaves("add", options);
        links(LinkRequest.UP);
    }

    public Forest(Rig rig, List<Algorithm> kinds) {
        this(rig, kinds, tree -> true, Tree::plainOptions);
    }

    public List<Tree> trees() {
        return trees;
    }

    public List<Tree> trees(Predicate<Tree> test) {
        return trees.stream().filter(test).toList();
    }

    /** Adds, changes or replaces every leaf. */
    Forest leaves(String verb, Function<Tree, String> options) {
        for (Tree tree : trees) {
            rig.tc("qdisc " + verb + " " + tree.place() + " handle 3: " + tree.kind() + " " + options.apply(tree));
        }
        return this;
    }

    Forest links(LinkRequest setting) {
        trees.forEach(tree -> rig.link(tree.device(), setting));
        return this;
    }

    /** Lets one more packet out of each tree. The next is peeked at, or handed back by the device. */
    public Forest shut() {
        isShut = true;
        trees(Tree::isRoot).forEach(tree -> rig.link(tree.device(), LinkRequest.CARRIER_OFF));
        trees(tree -> !tree.isRoot()).forEach(tree -> Gate.shut(rig, tree.device()));
        return this;
    }

    /** A device that is opened polls its root, so the trees drain by themselves. */
    Forest open() {
        trees(tree -> isShut && !tree.isRoot()).forEach(tree -> Gate.open(rig, tree.device()));
        isShut = false;
        return links(LinkRequest.CARRIER_ON);
    }

    public Forest send(int count, Frame frame) {
        for (Tree tree : trees) {
            rig.send(tree.device(), count, frame);
            owe(tree, (long) count * frame.segments());
        }
        return this;
    }

    /** Corrects a tree's account for packets that a scenario adds, or takes away without a drop that stays counted. */
    public void owe(Tree tree, long packets) {
        owed.merge(tree, packets, Long::sum);
    }

    /** Drains the trees, and takes what has left them so far to be all that they were sent. */
    void startAccountsAnew() {
        Dump counts = open().rig.countsWhenDrained();
        ToLongFunction<Tree> out = transmitted();
        trees.forEach(
                tree -> owed.put(tree, out.applyAsLong(tree) + counts.leaf(tree).dropped()));
    }

    /** Checks trees that stand still with a backlog, and returns the counts. */
    Dump assertHolding(Predicate<Tree> which) {
        Dump counts = rig.counts();
        ToLongFunction<Tree> out = transmitted();
        for (Tree tree : trees(which)) {
            List<Counts> levels = counts.levels(tree);
            long known = out.applyAsLong(tree)
                    + counts.leaf(tree).dropped()
                    + levels.get(0).queued();
            requireCount(known, owed.getOrDefault(tree, 0L), "packets out, dropped or queued", tree, levels);
            for (int i = 0; i < levels.size(); i++) {
                Counts level = levels.get(i);
                requireCount(level.backlog(), level.queued() * Frame.SIZE, "bytes of backlog", tree, levels);
                long held = i == 0 ? 0 : levels.get(i - 1).queued() - level.queued();
                require(held == 0 || held == 1, "a parent to hold at most one packet itself", tree, levels);
            }
        }
        return counts;
    }

    /**
     * What must hold after every scenario: each backlog returns to zero, packets in equal packets out plus drops, traffic
     * flows again, and the kernel's log is clean. Returns the counts, which include one more packet for each tree.
     */
    public Dump assertSound() {
        open().rig.awaitDrained();
        ToLongFunction<Tree> before = transmitted();
        Dump counts = send(1, Frame.v4(Ecn.ECT_0)).rig.awaitDrained();
        ToLongFunction<Tree> after = transmitted();
        for (Tree tree : trees) {
            Counts leaf = counts.leaf(tree);
            long out = after.applyAsLong(tree);
            require(counts.levels(tree).stream().allMatch(Counts::isEmpty), "no backlog", tree, counts.levels(tree));
            GAUGES.forEach(name -> requireCount(leaf.own(name).orElse(0), 0, "as " + name, tree, leaf));
            requireCount(out + leaf.dropped(), owed.getOrDefault(tree, 0L), "packets out or dropped", tree, leaf);
            requireCount(out - before.applyAsLong(tree), 1, "new packet to get through", tree, leaf);
        }
        List<String> complaints = rig.shell("dmesg -r")
                .run()
                .lines()
                .filter(COMPLAINT.asPredicate())
                .filter(line -> !line.endsWith(GUEST_WAS_PAUSED))
                .toList();
        require(complaints.isEmpty(), "no complaint in the kernel's log", complaints);
        return counts;
    }

    /** The packets that each tree's device has taken. */
    private ToLongFunction<Tree> transmitted() {
        Map<String, Long> packets = rig.shell("cat /proc/net/dev")
                .run()
                .lines()
                .skip(2)
                .map(line -> line.strip().split(":? +|:"))
                .collect(toMap(words -> words[0], words -> Long.parseLong(words[10])));
        return tree -> Objects.requireNonNull(packets.get(tree.device()));
    }
}
