package org.jqdisc.kmod.contract;

import static org.jqdisc.kmod.contract.Breach.require;
import static org.jqdisc.kmod.contract.Breach.requireCount;
import static org.jqdisc.model.Ecn.ECT_0;
import static org.jqdisc.model.Ecn.ECT_1;
import static org.jqdisc.model.Ecn.NOT_ECT;

import java.util.List;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;

/** Under every parent, no packet is lost to the counts, and every ancestor agrees with the leaf. */
final class Accounting {
    private static final int LONGEST_ON_SOME_KERNELS = 1 << 20;

    private Accounting() {}

    static void overflow(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds).shut();
        // In turns, so that a full queue holds some of each.
        for (int turn = 0; turn < 3; turn++) {
            List.of(Frame.v4(NOT_ECT), Frame.v6(ECT_1), Frame.v4(ECT_0)).forEach(frame -> forest.send(60, frame));
        }
        Dump full = forest.assertHolding(Tree::leafQueues);
        // The packets must be at least this old for the algorithms to drop many.
        rig.pause(500);

        Dump drained = forest.assertSound();

        for (Tree tree : forest.trees(Tree::leafQueues)) {
            long atArrival = full.leaf(tree).dropped();
            Counts leaf = drained.leaf(tree);
            require(atArrival > 0, "a full queue to drop", tree, leaf);
            requireCount(leaf.sent() + leaf.dropped(), 541, "packets sent or dropped", tree, leaf);
            if (tree.has(Feature.DEQUEUE_VERDICTS)) {
                require(leaf.dropped() > atArrival + 1, "drops at departure", tree, leaf);
            }
        }
    }

    /** The step drops whatever a filter puts before it without ECN. hfsc peeks while it still enqueues an aggregate. */
    static void dropsAtDeparture(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds, tree -> true, Tree::signalAll);
        forest.trees().forEach(tree -> rig.tc("filter add dev " + tree.device() + " parent 3: matchall classid 3:1"));

        Dump counts = forest.send(3, Frame.v4(NOT_ECT))
                .send(1, Frame.v6(NOT_ECT).aggregate(5))
                .assertSound();
        forest.trees().forEach(tree -> requireCount(counts.leaf(tree).dropped(), 4, "drops, sparing the last", tree));

        forest.shut().send(10, Frame.v4(NOT_ECT)).assertHolding(Tree::leafQueues);
        Dump later = forest.assertSound();
        for (Tree tree : forest.trees(Tree::leafQueues)) {
            require(later.leaf(tree).dropped() >= 4 + 6, "six more drops", tree, later.leaf(tree));
        }
    }

    static void aggregates(Rig rig, List<Algorithm> kinds) {
        var forest =
                new Forest(rig, kinds, tree -> true, tree -> tree.has(Feature.SPLIT_GSO) ? "limit 5" : "limit 1mb");
        Dump counts = forest.send(1, Frame.v4(ECT_1).aggregate(2))
                .send(1, Frame.v6(ECT_0).aggregate(8))
                .assertSound();
        for (Tree tree : forest.trees()) {
            Counts leaf = counts.leaf(tree);
            requireCount(leaf.dropped(), tree.has(Feature.SPLIT_GSO) ? 3 : 0, "drops", tree, leaf);
            requireCount(leaf.sentBytes(), (11 - leaf.dropped()) * Frame.SIZE, "bytes sent", tree, leaf);
            if (tree.has(Feature.SPLIT_GSO)) {
                requireCount(leaf.sent(), 8, "packets sent", tree, leaf);
            }
        }

        // Of these aggregates four segments fit, then one, then none.
        forest.links(LinkRequest.CARRIER_OFF)
                .send(2, Frame.v4(ECT_0))
                .send(3, Frame.v4(ECT_1).aggregate(4));
        forest.assertHolding(tree -> tree.has(Feature.SPLIT_GSO) && tree.leafQueues());
        forest.assertSound();
    }

    /** A copy enters the root from within its enqueue. Some kernels allow only one netem in such a tree. */
    static void duplicates(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds, tree -> !tree.isRoot(), Tree::plainOptions);
        for (Tree tree : forest.trees()) {
            String root = " dev " + tree.device() + " root handle ";
            rig.tc("qdisc del" + root + "1:");
            if (tree.parent() == Parent.NETEM) {
                rig.tc("qdisc add" + root + "1: prio");
                rig.tc("filter add dev " + tree.device() + " parent 1: matchall classid 1:1");
                rig.tc("qdisc add dev " + tree.device() + " parent 1:1 handle 2: netem duplicate 100%");
            } else {
                rig.tc("qdisc add" + root + "1: netem duplicate 100%");
                tree.parent().add(rig, tree.device(), "parent 1:1");
            }
        }
        forest.leaves("add", Tree::plainOptions).send(10, Frame.v4(ECT_1));
        for (Tree tree : forest.trees()) {
            String netem = tree.parent() == Parent.NETEM ? " parent 1:1" : " root";
            rig.tc("qdisc change dev " + tree.device() + netem + " netem duplicate 0%");
            forest.owe(tree, 10);
        }

        forest.assertSound();
    }

    /** Only a root's table applies. The kernel's own parents cannot cope with the larger sizes. */
    static void sizeTable(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds, tree -> true, tree -> "limit 1000000000");
        for (Tree tree : forest.trees()) {
            String root = "qdisc change dev " + tree.device() + " root stab overhead " + overhead(tree) + " ";
            rig.tc(root + (tree.isRoot() ? tree.kind() + " limit 1000000000" : Gate.OPEN));
        }
        forest.links(LinkRequest.CARRIER_OFF).send(8, Frame.v4(ECT_0));

        Dump counts = rig.counts();

        for (Tree tree : forest.trees()) {
            List<Counts> levels = counts.levels(tree);
            require(levels.get(0).queued() > 0, "a queue", tree, levels);
            for (Counts level : levels) {
                boolean byTheTable = level.backlog() == level.queued() * (Frame.SIZE + overhead(tree))
                        || level.backlog() == level.queued() * LONGEST_ON_SOME_KERNELS;
                require(byTheTable, "a backlog by the table's sizes", tree, levels);
                require(level.backlog() <= Event.MAX_BACKLOG, "a backlog that cannot overflow", tree, levels);
            }
        }
        // This change takes a root's table away, under which no packet might fit again.
        forest.leaves("change", tree -> "limit 1000000000").assertSound();
    }

    /** Defaults and the round robin's credit follow from the MTU. */
    static void largestMtu(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds).links(LinkRequest.mtu(Integer.MAX_VALUE));
        forest.trees().forEach(tree -> rig.tc("qdisc del " + tree.place()));

        forest.leaves("add", tree -> "").shut().send(10, Frame.v4(ECT_0)).send(10, Frame.v4(ECT_1));

        Dump counts = forest.assertHolding(Tree::leafQueues);
        forest.trees().forEach(tree -> requireCount(counts.leaf(tree).dropped(), 0, "drops", tree));
        forest.assertSound();
    }

    private static long overhead(Tree tree) {
        return tree.isRoot() ? 900_000_000 : 24;
    }
}
