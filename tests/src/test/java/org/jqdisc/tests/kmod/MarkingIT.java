package org.jqdisc.tests.kmod;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jqdisc.kmod.contract.Counts;
import org.jqdisc.kmod.contract.Dump;
import org.jqdisc.kmod.contract.Forest;
import org.jqdisc.kmod.contract.Frame;
import org.jqdisc.kmod.contract.Gate;
import org.jqdisc.kmod.contract.Tree;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Feature;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;

/** The shell's reading and writing of the ECN field, byte for byte. */
class MarkingIT {
    @OnBothKernels
    void marksWhatCanBeMarkedAndDropsTheRest(Guest guest) {
        var rig = new GuestRig(guest).device("d0").jqdisc("add dev d0 root blue " + Tree.SIGNAL_ALL.get("blue"));
        List<Frame> frames = new ArrayList<>(everyShape());
        frames.addAll(unreadable());

        List<String> sent = rig.capture(List.of("d0"), frames).get("d0");

        assertThat(sent).containsExactlyElementsOf(marked(everyShape()));
    }

    /** A mirror makes every packet a clone. */
    @OnBothKernels
    void marksUnderEveryParentAndLeavesAMirroredCopyAlone(Guest guest) {
        var rig = new GuestRig(guest);
        var forest = new Forest(
                rig,
                Modules.ours(guest),
                tree -> Tree.SIGNAL_ALL.containsKey(tree.kind().name()),
                Tree::signalAll);
        List<Frame> frames = List.of(
                Frame.v4(Ecn.ECT_0),
                Frame.v6(Ecn.ECT_1),
                Frame.v4(Ecn.CE),
                Frame.v6(Ecn.ECT_0).tagged(1),
                Frame.v4(Ecn.ECT_1).tagged(2),
                Frame.v4(Ecn.ECT_1).sized(4100));
        rig.device("copy");
        for (Tree tree : forest.trees()) {
            rig.stockTc("qdisc add dev " + tree.device() + " clsact");
            rig.stockTc("filter add dev " + tree.device() + " egress matchall action mirred egress mirror dev copy");
        }

        Map<String, List<String>> sent = capture(rig, forest, frames);

        forest.trees()
                .forEach(tree ->
                        assertThat(sent.get(tree.device())).as("%s", tree).isEqualTo(marked(frames)));
        assertThat(sent.get("copy")).hasSize(frames.size() * forest.trees().size());
        assertThat(Set.copyOf(sent.get("copy")))
                .isEqualTo(frames.stream().map(Frame::hex).collect(toSet()));
        forest.assertSound();
    }

    /** The second shutting of the gate lets out a packet that has waited, which puts gsp above its threshold. */
    @OnBothKernels
    void gspMarksWhileItHoldsAQueue(Guest guest) {
        var rig = new GuestRig(guest);
        var forest = new Forest(
                rig,
                Modules.ours(guest),
                tree -> tree.kind().name().equals("gsp") && tree.leafQueues() && !tree.isRoot(),
                tree -> "threshold 1us interval 1us ecn");
        Frame plain = Frame.v4(Ecn.CE);
        List<Frame> frames = List.of(Frame.v4(Ecn.ECT_0), Frame.v6(Ecn.ECT_1).tagged(2));
        forest.shut().send(5, plain).shut().send(1, plain);
        frames.forEach(frame -> forest.send(1, frame));
        forest.trees().forEach(tree -> Gate.open(rig, tree.device()));

        Map<String, List<String>> sent = capture(rig, forest, List.of(plain));

        forest.trees()
                .forEach(tree ->
                        assertThat(sent.get(tree.device())).as("%s", tree).containsSequence(marked(frames)));
        forest.assertSound();
    }

    @OnBothKernels
    void everyKindPassesWhatItCannotReadUnchanged(Guest guest) {
        var rig = new GuestRig(guest);
        var forest = new Forest(rig, Modules.ours(guest));

        Map<String, List<String>> sent = capture(rig, forest, unreadable());

        forest.trees()
                .forEach(tree -> assertThat(sent.get(tree.device()))
                        .as("%s", tree)
                        .isEqualTo(unreadable().stream().map(Frame::hex).toList()));
        Dump counts = forest.assertSound();
        forest.trees(tree -> tree.has(Feature.CLASSES))
                .forEach(tree -> assertThat(counts.leaf(tree).own(Counts.L4S_ARRIVALS))
                        .as("%s", tree)
                        .hasValue(0));
    }

    private static Map<String, List<String>> capture(GuestRig rig, Forest forest, List<Frame> frames) {
        forest.trees().forEach(tree -> forest.owe(tree, frames.size()));
        return rig.capture(forest.trees().stream().map(Tree::device).toList(), frames);
    }

    private static List<String> marked(List<Frame> frames) {
        return frames.stream()
                .filter(frame -> frame.ecn().capable())
                .map(frame -> frame.marked().hex())
                .toList();
    }

    private static List<Frame> everyShape() {
        return Stream.of(Ecn.values())
                .flatMap(ecn -> Stream.of(Frame.v4(ecn), Frame.v6(ecn)))
                .flatMap(frame -> Stream.of(frame, frame.tagged(1), frame.tagged(2), frame.sized(5000)))
                .toList();
    }

    /** Each ends a byte before its IP header does, or in its tags, or has too many tags to count as IP. */
    private static List<Frame> unreadable() {
        return List.of(
                Frame.v4(Ecn.ECT_0).sized(33),
                Frame.v6(Ecn.ECT_0).sized(53),
                Frame.v4(Ecn.ECT_1).tagged(2).sized(41),
                Frame.v4(Ecn.ECT_1).tagged(2).sized(20),
                Frame.v4(Ecn.ECT_1).tagged(9));
    }
}
