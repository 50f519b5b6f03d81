package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.model.Ecn.ECT_0;
import static org.jqdisc.model.Ecn.ECT_1;
import static org.jqdisc.tests.kmod.Requests.NEST;
import static org.jqdisc.tests.kmod.Requests.attribute;
import static org.jqdisc.tests.kmod.Requests.nest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Feature;
import org.jqdisc.netlink.Flags;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.kmod.Rig.Counts;

/** Every kind of ours under every parent, changed while it holds packets. */
class ChangeIT {
    private static final int RATE_ESTIMATOR = 5;

    /** A dual queue holds packets first in its L4S half alone, then in both. */
    @OnBothKernels
    void aLoweredLimitTrimsEveryQueueAndSparesAHeldPacket(Guest guest) {
        var forest = new Forest(guest);
        for (Ecn second : List.of(ECT_1, ECT_0)) {
            forest.shut().send(10, Frame.v4(ECT_1)).send(10, Frame.v6(second)).leaves("change", tree -> "limit 1");

            Map<String, Counts> trimmed = forest.assertHolding(Tree::leafQueues);

            forest.trees(Tree::leafQueues)
                    .forEach(tree -> assertThat(trimmed.get(tree.leaf()).queued())
                            .as("%s", tree)
                            .isBetween(1L, 2L));
            forest.leaves("change", Tree::plainOptions).assertSound();
        }
    }

    /** Only a limit on memory can take the last packet. Each second change finds nothing to report. */
    @OnBothKernels
    void aTrimToNothingLeavesNothingStale(Guest guest) {
        var forest = new Forest(guest, tree -> tree.has(Feature.MEMORY), Tree::plainOptions);
        forest.shut().send(10, Frame.v4(ECT_1));
        forest.leaves("change", tree -> "memlimit 1").leaves("change", tree -> "memlimit 1");

        Map<String, Counts> trimmed = forest.assertHolding(Tree::leafQueues);

        for (Tree tree : forest.trees(Tree::leafQueues)) {
            Counts leaf = trimmed.get(tree.leaf());
            assertThat(leaf.queued()).as("%s", tree).isLessThanOrEqualTo(1);
            assertThat(leaf.own("delay-l")).as("%s", tree).hasValue(0);
            assertThat(leaf.own("memory-used")).as("%s", tree).hasValue(0);
        }
        forest.leaves("change", Tree::plainOptions).assertSound();
    }

    /** A replacement fails in its init, or with a bad estimator just after it, when its timer already runs. */
    @OnBothKernels
    void aRefusedChangeOrReplacementCostsNoPacket(Guest guest) {
        var forest = new Forest(guest).shut().send(10, Frame.v4(ECT_0));
        Map<String, Counts> before = forest.assertHolding(Tree::leafQueues);
        List<String> requests = new ArrayList<>();
        for (Tree tree : forest.trees()) {
            var leaf = Requests.forLeaf(tree, 0x3_0000);
            var successor = Requests.forLeaf(tree, 0x4_0000);
            var options = nest(NEST, attribute(leaf.limit(), 1).andThen(attribute(999, 4, 1)));
            requests.add(leaf.set(0, options));
            requests.add(successor.set(Flags.CREATE | Flags.REPLACE, options));
            requests.add(successor.set(Flags.CREATE | Flags.REPLACE, attribute(RATE_ESTIMATOR, 2, 100)));
        }

        List<String> replies = forest.rig.netlink(requests);

        assertThat(replies).hasSameSizeAs(requests).map(Requests::errno).containsOnly(Requests.EINVAL);
        Map<String, Counts> after = forest.assertHolding(Tree::leafQueues);
        forest.trees()
                .forEach(tree -> assertThat(after.get(tree.leaf()).dropped())
                        .as("%s", tree)
                        .isEqualTo(before.get(tree.leaf()).dropped()));
        forest.assertSound();
    }

    @OnBothKernels
    void changesAndDumpsUnderLoadLoseNoPacket(Guest guest) {
        var forest = new Forest(guest).shut();
        forest.rig.repeat(() -> forest.send(5, Frame.v4(ECT_1)).send(5, Frame.v6(ECT_0)));
        forest.leaves("change", tree -> "limit 2")
                .leaves("change", Tree::plainOptions)
                .open();
        forest.rig.shell("tc -s qdisc show >/dev/null");
        forest.leaves("change", tree -> "limit 2").leaves("change", Tree::plainOptions);

        long rounds = forest.rig.stopRepeating();

        forest.trees().forEach(tree -> forest.owe(tree, 10 * (rounds - 1)));
        forest.assertSound();
    }
}
