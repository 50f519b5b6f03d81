package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.model.Ecn.ECT_0;
import static org.jqdisc.model.Ecn.ECT_1;
import static org.jqdisc.model.Ecn.NOT_ECT;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.kmod.Rig.Counts;

/** Every kind of ours under every parent: no packet is lost to the counts, and every ancestor agrees with the leaf. */
class AccountingIT {
    private static final int LONGEST_ON_SOME_KERNELS = 1 << 20;

    @OnBothKernels
    void throughOverflowAndDropsAtDeparture(Guest guest) {
        var forest = new Forest(guest).shut();
        // In turns, so that a full queue holds some of each.
        for (int turn = 0; turn < 3; turn++) {
            List.of(Frame.v4(NOT_ECT), Frame.v6(ECT_1), Frame.v4(ECT_0)).forEach(frame -> forest.send(60, frame));
        }
        Map<String, Counts> full = forest.assertHolding(Tree::leafQueues);
        // The packets must be at least this old for the algorithms to drop many.
        forest.rig.shell("sleep 0.3");

        Map<String, Counts> drained = forest.assertSound();

        for (Tree tree : forest.trees(Tree::leafQueues)) {
            long atArrival = full.get(tree.leaf()).dropped();
            Counts leaf = drained.get(tree.leaf());
            assertThat(atArrival).as("%s", tree).isPositive();
            assertThat(leaf.sent() + leaf.dropped()).as("%s", tree).isEqualTo(541);
            if (tree.has(Feature.DEQUEUE_VERDICTS)) {
                assertThat(leaf.dropped()).as("drops at departure: %s", tree).isGreaterThan(atArrival + 1);
            }
        }
    }

    /** The step drops whatever a filter puts before it without ECN. hfsc peeks while it still enqueues an aggregate. */
    @OnBothKernels
    void whenEveryPacketIsToBeDroppedAtDeparture(Guest guest) {
        var forest = new Forest(guest, tree -> tree.has(Feature.DEQUEUE_VERDICTS), MarkingIT::signalAll);
        forest.trees()
                .forEach(tree -> forest.rig.tc("filter add dev " + tree.device() + " parent 3: matchall classid 3:1"));

        Map<String, Counts> counts = forest.send(3, Frame.v4(NOT_ECT))
                .send(1, Frame.v6(NOT_ECT).aggregate(5))
                .assertSound();
        forest.trees()
                .forEach(tree -> assertThat(counts.get(tree.leaf()).dropped())
                        .as("all but the last: %s", tree)
                        .isEqualTo(4));

        forest.shut().send(10, Frame.v4(NOT_ECT)).assertHolding(Tree::leafQueues);
        Map<String, Counts> later = forest.assertSound();
        forest.trees(Tree::leafQueues)
                .forEach(tree -> assertThat(later.get(tree.leaf()).dropped())
                        .as("%s", tree)
                        .isGreaterThanOrEqualTo(4 + 6));
    }

    @OnBothKernels
    void throughAggregatesThatFitWhollyOrInPartOrNotAtAll(Guest guest) {
        var forest = new Forest(guest, tree -> true, tree -> tree.has(Feature.SPLIT_GSO) ? "limit 5" : "limit 1mb");
        Map<String, Counts> counts = forest.send(1, Frame.v4(ECT_1).aggregate(2))
                .send(1, Frame.v6(ECT_0).aggregate(8))
                .assertSound();
        for (Tree tree : forest.trees()) {
            Counts leaf = counts.get(tree.leaf());
            assertThat(leaf.dropped()).as("%s", tree).isEqualTo(tree.has(Feature.SPLIT_GSO) ? 3 : 0);
            assertThat(leaf.sentBytes()).as("%s", tree).isEqualTo((11 - leaf.dropped()) * Frame.SIZE);
            if (tree.has(Feature.SPLIT_GSO)) {
                assertThat(leaf.sent()).as("%s", tree).isEqualTo(8);
            }
        }

        // Of these aggregates four segments fit, then one, then none.
        forest.links("carrier off")
                .send(2, Frame.v4(ECT_0))
                .send(3, Frame.v4(ECT_1).aggregate(4));
        forest.assertHolding(tree -> tree.has(Feature.SPLIT_GSO) && tree.leafQueues());
        forest.assertSound();
    }

    /** A copy enters the root from within its enqueue. Some kernels allow only one netem in such a tree. */
    @OnBothKernels
    void throughDuplicates(Guest guest) {
        var forest = new Forest(guest, tree -> !tree.isRoot(), Tree::plainOptions);
        for (Tree tree : forest.trees()) {
            String root = " dev " + tree.device() + " root handle ";
            forest.rig.tc("qdisc del" + root + "1:");
            if (tree.parent() == Parent.NETEM) {
                forest.rig.tc("qdisc add" + root + "1: prio");
                forest.rig.tc("filter add dev " + tree.device() + " parent 1: matchall classid 1:1");
                forest.rig.tc("qdisc add dev " + tree.device() + " parent 1:1 handle 2: netem duplicate 100%");
            } else {
                forest.rig.tc("qdisc add" + root + "1: netem duplicate 100%");
                tree.parent().add(forest.rig, tree.device(), "parent 1:1");
            }
        }
        forest.leaves("add", Tree::plainOptions).send(10, Frame.v4(ECT_1));
        for (Tree tree : forest.trees()) {
            String netem = tree.parent() == Parent.NETEM ? " parent 1:1" : " root";
            forest.rig.tc("qdisc change dev " + tree.device() + netem + " netem duplicate 0%");
            forest.owe(tree, 10);
        }

        forest.assertSound();
    }

    /** Only a root's table applies. The kernel's own parents cannot cope with the larger sizes. */
    @OnBothKernels
    void bySizesFromASizeTableHoweverLarge(Guest guest) {
        var forest = new Forest(guest, tree -> true, tree -> "limit 1000000000");
        Function<Tree, Integer> overhead = tree -> tree.isRoot() ? 900_000_000 : 24;
        for (Tree tree : forest.trees()) {
            String root = "qdisc change dev " + tree.device() + " root stab overhead " + overhead.apply(tree) + " ";
            forest.rig.tc(root + (tree.isRoot() ? tree.kind() + " limit 1000000000" : Gate.OPEN));
        }

        Map<String, Counts> counts =
                forest.links("carrier off").send(8, Frame.v4(ECT_0)).rig.counts();

        for (Tree tree : forest.trees()) {
            long size = Frame.SIZE + overhead.apply(tree);
            assertThat(counts.get(tree.levels().get(0)).queued()).as("%s", tree).isPositive();
            assertThat(tree.levels().stream().map(counts::get))
                    .as("%s", tree)
                    .allSatisfy(level -> assertThat(level.backlog())
                            .isIn(level.queued() * size, level.queued() * LONGEST_ON_SOME_KERNELS)
                            .isLessThanOrEqualTo(Event.MAX_BACKLOG));
        }
        // This change takes a root's table away, under which no packet might fit again.
        forest.leaves("change", tree -> "limit 1000000000").assertSound();
    }

    /** Defaults and the round robin's credit follow from the MTU. */
    @OnBothKernels
    void onADeviceWithTheLargestMtu(Guest guest) {
        var forest = new Forest(guest).links("mtu " + Integer.MAX_VALUE);
        forest.trees().forEach(tree -> forest.rig.tc("qdisc del " + tree.place()));

        forest.leaves("add", tree -> "").shut().send(10, Frame.v4(ECT_0)).send(10, Frame.v4(ECT_1));

        Map<String, Counts> counts = forest.assertHolding(Tree::leafQueues);
        forest.trees()
                .forEach(tree -> assertThat(counts.get(tree.leaf()).dropped())
                        .as("%s", tree)
                        .isZero());
        forest.assertSound();
    }
}
