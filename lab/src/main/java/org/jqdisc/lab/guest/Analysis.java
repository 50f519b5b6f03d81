package org.jqdisc.lab.guest;

import static org.jqdisc.lab.guest.Figures.megabits;
import static org.jqdisc.lab.guest.Figures.milliseconds;
import static org.jqdisc.lab.guest.Figures.rounded;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.Packets;
import org.jqdisc.lab.scenario.Codepoint;
import org.jqdisc.lab.scenario.Experiment;
import org.jqdisc.lab.scenario.Point;
import org.jspecify.annotations.Nullable;

/** Turns a recording into measures. */
final class Analysis {
    private static final double STARVED_SHARE = 0.1;

    private final String kind;
    private final Experiment experiment;
    private final List<Flow> flows;
    private final Recording recording;
    private final Recording.Sample first;
    private final Recording.Sample last;

    Analysis(Point point, Recording recording) {
        this.recording = recording;
        kind = point.kind();
        experiment = point.experiment();
        flows = Flow.allOf(point);
        List<Recording.Sample> measured = recording.from(experiment.warmup().toNanos());
        first = measured.get(0);
        last = measured.get(measured.size() - 1);
    }

    Measures measures() {
        List<Measures.Group> groups = new ArrayList<>();
        List<Double> greedy = new ArrayList<>();
        for (int i = 0; i < experiment.groups().size(); i++) {
            groups.add(group(i));
            if (experiment.groups().get(i).isGreedy()) {
                greedy.addAll(groups.get(i).flowGoodputMbit());
            }
        }
        double capacity = experiment.link().capacity(first.timeNs(), last.timeNs());
        double starved = STARVED_SHARE * megabits(capacity, last.timeNs() - first.timeNs()) / greedy.size();
        var history = new QdiscHistory(recording.samples(), recording.samples().indexOf(first));
        Map<String, Long> counters = history.growth();
        Map<String, Long> tcpCounters = new TreeMap<>(recording.tcpCounters());
        tcpCounters.values().removeIf(growth -> growth == 0);
        return new Measures(
                rounded((double) (last.linkBytes() - first.linkBytes()) / capacity),
                fairness(greedy),
                (int) greedy.stream().filter(goodput -> goodput < starved).count(),
                rounded(Recording.busyShare(first, last)),
                PacketTotals.of(recording.classes()),
                DropCauses.of(kind, counters),
                groups,
                counters,
                history.means(),
                tcpCounters,
                new TimeSeries(experiment, recording.samples()).with(history.lines()));
    }

    /** Jain's index. */
    static @Nullable Double fairness(List<Double> goodputs) {
        double sum = goodputs.stream().mapToDouble(goodput -> goodput).sum();
        double squares =
                goodputs.stream().mapToDouble(goodput -> goodput * goodput).sum();
        return goodputs.size() < 2 || sum == 0 ? null : rounded(sum * sum / (goodputs.size() * squares));
    }

    private Measures.Group group(int index) {
        List<Recording.PacketClass> classes = recording.classes().stream()
                .filter(packets -> packets.group() == index && packets.arrived() > 0)
                .toList();
        Map<String, Packets> codepoints = new LinkedHashMap<>();
        for (Recording.PacketClass packets : classes) {
            codepoints.put(Codepoint.ofBits(packets.codepoint()).word(), PacketTotals.of(List.of(packets)));
        }
        long bytes =
                last.groups().get(index).received() - first.groups().get(index).received();
        Recording.Connections connections = recording.connections().get(index);
        return new Measures.Group(
                experiment.groups().get(index).name(),
                megabits((double) bytes, last.timeNs() - first.timeNs()),
                flowGoodputs(index),
                PacketTotals.of(classes),
                codepoints,
                connections.timedOut(),
                transfers(connections));
    }

    private List<Double> flowGoodputs(int group) {
        List<Double> goodputs = new ArrayList<>();
        for (int i = 0; i < flows.size(); i++) {
            Flow flow = flows.get(i);
            long active = flow.stop() - Math.max(flow.start(), first.plannedNs());
            if (flow.group() == group && active > 0) {
                goodputs.add(megabits(recording.received().get(i).doubleValue(), active));
            }
        }
        return goodputs;
    }

    private static Measures.@Nullable Transfers transfers(Recording.Connections connections) {
        return connections.transfers() == 0
                ? null
                : new Measures.Transfers(
                        connections.transfers(),
                        milliseconds((double) connections.transferSumNs() / connections.transfers()),
                        milliseconds((double) connections.transferMaxNs()));
    }
}
