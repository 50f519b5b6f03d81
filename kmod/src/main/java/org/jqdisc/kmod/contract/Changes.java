package org.jqdisc.kmod.contract;

import static org.jqdisc.kmod.contract.Breach.require;
import static org.jqdisc.kmod.contract.Breach.requireCount;
import static org.jqdisc.kmod.contract.Requests.NEST;
import static org.jqdisc.kmod.contract.Requests.attribute;
import static org.jqdisc.kmod.contract.Requests.nest;
import static org.jqdisc.model.Ecn.ECT_0;
import static org.jqdisc.model.Ecn.ECT_1;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Ecn;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Flags;

/** A kind is changed under every parent while it holds packets. */
final class Changes {
    /** Time for a few rounds of traffic, on an emulated processor too. */
    private static final int TRAFFIC_MILLIS = 150;

    private Changes() {}

    /** A dual queue holds packets first in its L4S half alone, then in both. */
    static void loweredLimit(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds);
        for (Ecn second : List.of(ECT_1, ECT_0)) {
            forest.shut().send(10, Frame.v4(ECT_1)).send(10, Frame.v6(second)).leaves("change", tree -> "limit 1");

            Dump trimmed = forest.assertHolding(Tree::leafQueues);

            for (Tree tree : forest.trees(Tree::leafQueues)) {
                Counts leaf = trimmed.leaf(tree);
                require(leaf.queued() == 1 || leaf.queued() == 2, "one or two packets to be left", tree, leaf);
            }
            forest.leaves("change", Tree::plainOptions).assertSound();
        }
    }

    /** Only a limit on memory can take the last packet. Each second change finds nothing to report. */
    static void trimToNothing(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds).shut().send(10, Frame.v4(ECT_1));
        forest.leaves("change", tree -> "memlimit 1").leaves("change", tree -> "memlimit 1");

        Dump trimmed = forest.assertHolding(Tree::leafQueues);

        for (Tree tree : forest.trees(Tree::leafQueues)) {
            Counts leaf = trimmed.leaf(tree);
            require(leaf.queued() <= 1, "at most a held packet to be left", tree, leaf);
            for (String gauge : List.of("delay_l", "memory_used")) {
                require(leaf.own(gauge).equals(OptionalLong.of(0)), gauge + " to be 0", tree, leaf);
            }
        }
        forest.leaves("change", Tree::plainOptions).assertSound();
    }

    /** A replacement fails in its init, or with a bad estimator just after it, when its timer already runs. */
    static void refusedChange(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds).shut().send(10, Frame.v4(ECT_0));
        Dump before = forest.assertHolding(Tree::leafQueues);
        List<String> requests = new ArrayList<>();
        for (Tree tree : forest.trees()) {
            var leaf = Requests.forLeaf(tree, 0x3_0000);
            var successor = Requests.forLeaf(tree, 0x4_0000);
            var options = nest(NEST, attribute(leaf.limit(), 1).andThen(attribute(999, 4, 1)));
            requests.add(leaf.set(0, options));
            requests.add(successor.set(Flags.CREATE | Flags.REPLACE, options));
            requests.add(successor.set(Flags.CREATE | Flags.REPLACE, attribute(Rtnl.TCA_RATE, 2, 100)));
        }

        rig.netlink(requests)
                .forEach(reply -> requireCount(Requests.errno(reply), Errno.EINVAL, "as the error", reply));

        Dump after = forest.assertHolding(Tree::leafQueues);
        for (Tree tree : forest.trees()) {
            requireCount(after.leaf(tree).dropped(), before.leaf(tree).dropped(), "drops, as before", tree);
        }
        forest.assertSound();
    }

    static void underLoad(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds).shut();
        rig.repeat(() -> forest.send(5, Frame.v4(ECT_1)).send(5, Frame.v6(ECT_0)));
        for (int turn = 0; turn < 2; turn++) {
            rig.pause(TRAFFIC_MILLIS);
            forest.leaves("change", tree -> "limit 2");
            rig.pause(TRAFFIC_MILLIS);
            forest.leaves("change", Tree::plainOptions).open();
            rig.dumpUnread();
        }

        long rounds = rig.stopRepeating();

        forest.trees().forEach(tree -> forest.owe(tree, 10 * (rounds - 1)));
        forest.assertSound();
    }
}
