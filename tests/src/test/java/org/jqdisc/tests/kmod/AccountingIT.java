package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jqdisc.kmod.Algorithm;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.kmod.Rig.Counts;

/** Every kind of ours under every parent: no packet is lost to the counts, and every ancestor agrees with the leaf. */
class AccountingIT {
    private static final int PACKETS_OF_EACH_SORT = 180;
    private static final int LONGEST_ON_SOME_KERNELS = 1 << 20;

    /** One device: a kind with the handle 3:, under a parent. */
    private record Tree(Algorithm kind, Parent parent) {
        String device() {
            return kind + "." + parent;
        }

        void addLeaf(Rig rig, String options) {
            rig.jqdisc("qdisc add dev " + device() + " parent 2:1 handle 3: " + kind + " " + options);
        }

        void changeLeaf(Rig rig, String options) {
            rig.jqdisc("qdisc change dev " + device() + " parent 2:1 handle 3: " + kind + " " + options);
        }

        String plainOptions() {
            return kind.examples().get(0);
        }

        boolean has(Feature feature) {
            return kind.newModel().features().contains(feature);
        }

        /** netem keeps the queue itself, and gives its child one packet at a time. */
        boolean leafQueues() {
            return parent != Parent.NETEM;
        }
    }

    private final List<Tree> trees = new ArrayList<>();
    private Rig rig;

    @OnBothKernels
    void throughOverflowDropsAtDepartureAndTrimming(Guest guest) {
        plant(guest, Parent.values());
        trees.forEach(tree -> Gate.shut(rig, tree.device()));
        trees.forEach(tree -> tree.parent.add(rig, tree.device(), "parent 1:1"));
        trees.forEach(tree -> tree.addLeaf(rig, tree.plainOptions()));

        sendEverySort();
        Map<String, Counts> full = rig.counts();
        for (Tree tree : queueing()) {
            assertHolding(full, tree, 3 * PACKETS_OF_EACH_SORT);
            assertThat(full.get(tree.device() + " 3:").dropped()).as("%s", tree).isPositive();
        }

        rig.shell("sleep 0.3");
        openAndAssertDrained(3 * PACKETS_OF_EACH_SORT + 1);

        // With ECT(1) alone, a dual queue holds packets only in its second half.
        trees.forEach(tree -> Gate.shut(rig, tree.device()));
        trees.forEach(tree -> rig.send(tree.device(), 40, Frame.v4(Ecn.ECT_1)));
        trees.forEach(tree -> tree.changeLeaf(rig, "limit 1"));
        Map<String, Counts> trimmed = rig.counts();
        for (Tree tree : queueing()) {
            assertHolding(trimmed, tree, 3 * PACKETS_OF_EACH_SORT + 41);
            assertThat(trimmed.get(tree.device() + " 3:").queued())
                    .as("%s", tree)
                    .isBetween(1L, 2L);
        }

        trees.forEach(tree -> tree.changeLeaf(rig, tree.plainOptions()));
        openAndAssertDrained(3 * PACKETS_OF_EACH_SORT + 42);
    }

    @OnBothKernels
    void throughAggregatesThatFitAndThatDoNot(Guest guest) {
        plant(guest, Parent.HTB, Parent.HFSC, Parent.DRR, Parent.QFQ, Parent.ETS);
        trees.forEach(tree -> tree.parent.add(rig, tree.device(), "root"));
        trees.forEach(tree -> tree.addLeaf(rig, "limit 5"));
        for (Tree tree : trees) {
            rig.send(tree.device(), 1, Frame.v4(Ecn.ECT_1).aggregate(2));
            rig.send(tree.device(), 1, Frame.v6(Ecn.NOT_ECT).aggregate(8));
        }

        Map<String, Counts> counts = rig.countsWhenDrained();

        for (Tree tree : trees) {
            Counts leaf = counts.get(tree.device() + " 3:");
            assertThat(leaf.sentBytes() / Frame.SIZE + leaf.dropped())
                    .as("%s", tree)
                    .isEqualTo(10);
            assertThat(leaf.dropped()).as("%s", tree).isEqualTo(tree.has(Feature.SPLIT_GSO) ? 3 : 0);
        }
        assertAllEmpty(counts);
    }

    @OnBothKernels
    void throughLinkDownAndDuplicates(Guest guest) {
        plant(guest, Parent.DRR);
        trees.forEach(tree -> Gate.shut(rig, tree.device()));
        trees.forEach(tree -> tree.parent.add(rig, tree.device(), "parent 1:1"));
        trees.forEach(tree -> tree.addLeaf(rig, tree.plainOptions()));
        sendEverySort();
        trees.forEach(tree -> rig.ip("link set " + tree.device() + " down").ip("link set " + tree.device() + " up"));
        Map<String, Counts> reset = rig.counts();
        assertAllEmpty(reset);

        trees.forEach(tree -> Gate.open(rig, tree.device()));
        trees.forEach(tree -> rig.send(tree.device(), 10, Frame.v4(Ecn.NOT_ECT)));
        Map<String, Counts> afterwards = rig.countsWhenDrained();
        for (Tree tree : trees) {
            String leaf = tree.device() + " 3:";
            assertThat(afterwards.get(leaf).sent() - reset.get(leaf).sent())
                    .as(leaf)
                    .isEqualTo(10);
        }

        for (Tree tree : trees) {
            rig.tc("qdisc del dev " + tree.device() + " root");
            rig.tc("qdisc add dev " + tree.device() + " root handle 2: netem duplicate 100%");
        }
        trees.forEach(tree -> tree.addLeaf(rig, tree.plainOptions()));
        trees.forEach(tree -> rig.send(tree.device(), 10, Frame.v4(Ecn.ECT_1)));
        Map<String, Counts> doubled = rig.countsWhenDrained();
        assertAllEmpty(doubled);
        trees.forEach(tree -> assertThat(doubled.get(tree.device() + " 3:").sent())
                .as("%s", tree)
                .isEqualTo(20));
    }

    @OnBothKernels
    void bySizesFromASizeTableHoweverLarge(Guest guest) {
        plant(guest, Parent.HTB);
        for (int overhead : new int[] {24, 900_000_000}) {
            for (Tree tree : trees) {
                String device = "dev " + tree.device();
                rig.tc("qdisc add " + device + " root handle 2: stab overhead " + overhead + " htb");
                rig.tc("class add " + device + " parent 2: classid 2:1 htb rate 8bit burst 1 cburst 1 quantum 1514");
            }
            trees.forEach(tree -> tree.addLeaf(rig, "limit 1000000000"));
            trees.forEach(tree -> rig.send(tree.device(), 4, Frame.v4(Ecn.NOT_ECT)));
            Map<String, Counts> counts = rig.counts();

            for (Tree tree : trees) {
                Counts leaf = counts.get(tree.device() + " 3:");
                assertThat(leaf.sent() + leaf.dropped() + leaf.queued())
                        .as("%s", tree)
                        .isEqualTo(4);
                assertThat(leaf.backlog())
                        .as("%s", tree)
                        .isIn(leaf.queued() * (Frame.SIZE + overhead), leaf.queued() * LONGEST_ON_SOME_KERNELS)
                        .isBetween(1L, Event.MAX_BACKLOG)
                        .isEqualTo(counts.get(tree.device() + " 2:").backlog());
                rig.tc("qdisc del dev " + tree.device() + " root");
            }
        }
    }

    @OnBothKernels
    void asTheRootOfADeviceThatPushesBack(Guest guest) {
        rig = new Rig(guest.withLinks()).shell("echo 1 >/proc/sys/net/ipv6/conf/eth2/disable_ipv6");
        for (Algorithm kind : Algorithms.all()) {
            rig.jqdisc("qdisc add dev eth2 root handle 3: " + kind + " "
                    + kind.examples().get(0));
            rig.send("eth2", 100, Frame.v4(Ecn.ECT_1).sized(1500));
            rig.send("eth2", 100, Frame.v6(Ecn.NOT_ECT).sized(1500));

            Counts root = rig.countsWhenDrained().get("eth2 3:");

            assertThat(root.isEmpty()).as("%s %s", kind, root).isTrue();
            assertThat(root.sent() + root.dropped()).as("%s", kind).isEqualTo(200);
            rig.tc("qdisc del dev eth2 root");
        }
    }

    private void plant(Guest guest, Parent... parents) {
        rig = new Rig(guest);
        for (Algorithm kind : Algorithms.all()) {
            for (Parent parent : parents) {
                trees.add(new Tree(kind, parent));
            }
        }
        trees.forEach(tree -> rig.device(tree.device()));
    }

    private List<Tree> queueing() {
        return trees.stream().filter(Tree::leafQueues).toList();
    }

    /** In turns, so that a full queue holds some of each. */
    private void sendEverySort() {
        int turns = 4;
        for (Tree tree : trees) {
            for (int i = 0; i < turns; i++) {
                for (Frame frame : List.of(Frame.v4(Ecn.NOT_ECT), Frame.v6(Ecn.ECT_1), Frame.v4(Ecn.ECT_0))) {
                    rig.send(tree.device(), PACKETS_OF_EACH_SORT / turns, frame);
                }
            }
        }
    }

    private void openAndAssertDrained(int offered) {
        trees.forEach(tree -> Gate.open(rig, tree.device()));
        Map<String, Counts> before = rig.counts();
        trees.forEach(tree -> rig.send(tree.device(), 1, Frame.v4(Ecn.ECT_1)));
        Map<String, Counts> counts = rig.countsWhenDrained();
        assertAllEmpty(counts);
        for (Tree tree : trees) {
            Counts held = before.get(tree.device() + " 3:");
            Counts leaf = counts.get(tree.device() + " 3:");
            assertThat(leaf.sent() + leaf.dropped()).as("%s", tree).isEqualTo(offered);
            assertThat(counts.get(tree.device() + " 1:").sent()).as("%s", tree).isEqualTo(leaf.sent());
            if (tree.has(Feature.DEQUEUE_VERDICTS) && held.queued() > 100) {
                assertThat(leaf.dropped()).as("drops at departure: %s", tree).isGreaterThan(held.dropped() + 1);
            }
        }
    }

    private static void assertHolding(Map<String, Counts> counts, Tree tree, int offered) {
        Counts gate = counts.get(tree.device() + " 1:");
        Counts parent = counts.get(tree.device() + " 2:");
        Counts leaf = counts.get(tree.device() + " 3:");
        assertThat(gate.sent() + leaf.dropped() + gate.queued()).as("%s", tree).isEqualTo(offered);
        assertThat(gate.queued()).as("%s", tree).isEqualTo(parent.queued());
        assertThat(parent.queued() - leaf.queued()).as("%s", tree).isEqualTo(tree.parent.holdsPeeked() ? 1 : 0);
        for (Counts level : List.of(gate, parent, leaf)) {
            assertThat(level.backlog()).as("%s", tree).isEqualTo(level.queued() * Frame.SIZE);
        }
    }

    private static void assertAllEmpty(Map<String, Counts> counts) {
        assertThat(counts.entrySet())
                .isNotEmpty()
                .filteredOn(entry -> !entry.getValue().isEmpty())
                .isEmpty();
    }
}
