package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jqdisc.kmod.contract.Counts;
import org.jqdisc.kmod.contract.Dump;
import org.jqdisc.kmod.contract.Forest;
import org.jqdisc.kmod.contract.Frame;
import org.jqdisc.kmod.contract.Tree;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Feature;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;

/** The kinds that take filters, under every parent. */
class FilterVerdictIT {
    /** {@code TC_ACT_SHOT} and {@code TC_ACT_REDIRECT}, which a qdisc cannot carry out. */
    private static final List<Integer> DROPPING = List.of(2, 7);

    /** {@code TC_ACT_STOLEN}, {@code TC_ACT_QUEUED}, {@code TC_ACT_TRAP} and {@code TC_ACT_CONSUMED}. */
    private static final List<Integer> CLAIMING = List.of(4, 5, 8, 9);

    /** Each filter takes one packet, and when it is deleted warns unless that was freed exactly if it should be. */
    @OnBothKernels
    void aPacketThatAnActionClaimsIsFreedOnceAndCountedNowhere(Guest guest) {
        var rig = new GuestRig(guest);
        var forest = new Forest(rig, Modules.ours(guest), tree -> tree.has(Feature.CLASSES), Tree::plainOptions);
        for (Tree tree : forest.trees()) {
            for (List<Integer> verdicts : List.of(DROPPING, CLAIMING)) {
                verdicts.forEach(verdict -> filter(rig, "add", tree, "prio " + verdict + " verdict"));
            }
            forest.owe(tree, -CLAIMING.size());
        }

        Dump counts = forest.send(10, Frame.v4(Ecn.NOT_ECT)).assertSound();

        for (Tree tree : forest.trees()) {
            assertThat(counts.leaf(tree).dropped()).as("%s", tree).isEqualTo(DROPPING.size());
            filter(rig, "del", tree, "");
        }
        rig.run();
    }

    /** The filters go by a packet's length. The strict parent leaves a class in every packet's control block. */
    @OnBothKernels
    void aMissOrAnUnknownClassIsClassic(Guest guest) {
        var rig = new GuestRig(guest);
        var forest = new Forest(rig, Modules.ours(guest), tree -> tree.has(Feature.CLASSES), Tree::plainOptions);
        List<String> outcomes =
                List.of("classid 3:1", "classid 3:2", "classid 3:3", "action mirred egress redirect dev sink");
        rig.device("sink");
        for (Tree tree : forest.trees()) {
            for (int i = 0; i < outcomes.size(); i++) {
                filter(rig, "add", tree, "prio 1 u32 match u16 " + (86 + i) + " 0xffff at 2 " + outcomes.get(i));
            }
            forest.owe(tree, -8);
        }
        for (int i = 0; i <= outcomes.size(); i++) {
            forest.send(1 << i, Frame.v4(Ecn.NOT_ECT).sized(100 + i));
        }

        Dump counts = forest.assertSound();

        for (Tree tree : forest.trees()) {
            Counts leaf = counts.leaf(tree);
            assertThat(leaf.own(Counts.L4S_ARRIVALS)).as("%s", tree).hasValue(1 + 2);
            assertThat(leaf.own(Counts.CLASSIC_ARRIVALS)).as("%s", tree).hasValue(4 + 16 + 1);
        }
    }

    private static void filter(GuestRig rig, String verb, Tree tree, String words) {
        String protocol = words.isEmpty() ? "" : "protocol ip ";
        rig.stockTc("filter " + verb + " dev " + tree.device() + " parent 3: " + protocol + words);
    }
}
