package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.kmod.Algorithm;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.model.Ecn;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;

/** The shell's reading and writing of the ECN field, byte for byte. BLUE at probability 1 makes it certain. */
class MarkingIT {
    private static final String MARK_ALL = "qdisc add dev d0 root blue limit 1mb init 1 inc 0 dec 0 ecn";

    @OnBothKernels
    void marksWhatCanBeMarkedAndDropsTheRest(Guest guest) {
        var rig = new Rig(guest).device("d0").jqdisc(MARK_ALL);
        List<Frame> frames = new ArrayList<>(everyShape());
        frames.addAll(cutShort());

        List<String> sent = rig.capture("d0", frames, "d0");

        assertThat(sent)
                .containsExactlyElementsOf(everyShape().stream()
                        .filter(frame -> frame.ecn().capable())
                        .map(frame -> frame.marked().hex())
                        .toList());
    }

    @OnBothKernels
    void leavesAMirroredCopyUnmarked(Guest guest) {
        var rig = new Rig(guest).device("d0").device("d1").jqdisc(MARK_ALL);
        rig.tc("qdisc add dev d0 clsact");
        rig.tc("filter add dev d0 egress matchall action mirred egress mirror dev d1");
        List<Frame> frames = List.of(Frame.v4(Ecn.ECT_0), Frame.v6(Ecn.ECT_1));

        assertThat(rig.capture("d0", frames, "d1"))
                .containsExactlyElementsOf(frames.stream().map(Frame::hex).toList());
        assertThat(rig.capture("d0", frames, "d0"))
                .containsExactlyElementsOf(
                        frames.stream().map(frame -> frame.marked().hex()).toList());
    }

    @OnBothKernels
    void everyKindPassesEveryShapeWithNoChangeButAMark(Guest guest) {
        var rig = new Rig(guest).device("d0");
        List<Frame> frames =
                Stream.concat(everyShape().stream(), cutShort().stream()).toList();
        for (Algorithm kind : Algorithms.all()) {
            List<String> sent = rig.tc("qdisc replace dev d0 root " + kind).capture("d0", frames, "d0");

            assertThat(sent).as("%s", kind).hasSameSizeAs(frames);
            for (int i = 0; i < frames.size(); i++) {
                Frame frame = frames.get(i);
                Frame mayBecome = frame.ecn().capable() && frame.length() >= Frame.SIZE ? frame.marked() : frame;
                assertThat(sent.get(i)).as("%s %s", kind, frame).isIn(frame.hex(), mayBecome.hex());
            }
        }
    }

    private static List<Frame> everyShape() {
        return Stream.of(Ecn.values())
                .flatMap(ecn -> Stream.of(Frame.v4(ecn), Frame.v6(ecn)))
                .flatMap(frame -> Stream.of(frame, frame.tagged(1), frame.tagged(2), frame.sized(5000)))
                .toList();
    }

    /** Each ends a byte before its IP header does, or in its tags. */
    private static List<Frame> cutShort() {
        return List.of(
                Frame.v4(Ecn.ECT_0).sized(33),
                Frame.v6(Ecn.ECT_0).sized(53),
                Frame.v4(Ecn.ECT_1).tagged(2).sized(41),
                Frame.v4(Ecn.ECT_1).tagged(2).sized(20));
    }
}
