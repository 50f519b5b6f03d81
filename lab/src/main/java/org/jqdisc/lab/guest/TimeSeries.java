package org.jqdisc.lab.guest;

import static org.jqdisc.lab.guest.Figures.megabits;
import static org.jqdisc.lab.guest.Figures.milliseconds;
import static org.jqdisc.lab.guest.Figures.rounded;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.lab.guest.Recording.Sample;
import org.jqdisc.lab.guest.Recording.Tally;
import org.jqdisc.lab.result.Series;
import org.jqdisc.lab.scenario.Experiment;
import org.jspecify.annotations.Nullable;

/** What was measured outside the qdisc, from each sample to the next. */
final class TimeSeries {
    private interface OfInterval {
        @Nullable
        Double measure(Sample from, Sample to);
    }

    private interface OfPackets {
        double measure(Tally packets);
    }

    private final Experiment experiment;
    private final List<Sample> samples;
    private final List<Series.Line> lines = new ArrayList<>();

    TimeSeries(Experiment experiment, List<Sample> samples) {
        this.experiment = experiment;
        this.samples = samples;
    }

    Series with(List<Series.Line> qdisc) {
        for (int group = 0; group < experiment.groups().size(); group++) {
            addGroup(group);
        }
        add("utilisation", "%", null, (from, to) -> {
            double capacity = experiment.link().capacity(from.timeNs(), to.timeNs());
            return rounded(100.0 * (double) (to.linkBytes() - from.linkBytes()) / capacity);
        });
        List<Double> times = samples.stream()
                .skip(1)
                .map(sample -> (double) sample.plannedNs() / 1e9)
                .toList();
        return new Series(times, lines, qdisc);
    }

    private void addGroup(int group) {
        String name = experiment.groups().get(group).name();
        add("mean delay", "ms", name, ofPackets(group, p -> milliseconds((double) p.delaySumNs() / p.departed())));
        add("longest delay", "ms", name, ofPackets(group, p -> milliseconds((double) p.delayMaxNs())));
        add("goodput", "Mbit/s", name, (from, to) -> {
            long bytes =
                    to.groups().get(group).received() - from.groups().get(group).received();
            return megabits((double) bytes, to.timeNs() - from.timeNs());
        });
        add("marks", "%", name, ofPackets(group, p -> rounded(100.0 * p.marked() / p.departed())));
    }

    private static OfInterval ofPackets(int group, OfPackets figure) {
        return (from, to) -> {
            Tally packets = to.groups().get(group).interval();
            return packets.departed() == 0 ? null : figure.measure(packets);
        };
    }

    private void add(String name, String unit, @Nullable String group, OfInterval figure) {
        List<@Nullable Double> values = new ArrayList<>();
        for (int i = 1; i < samples.size(); i++) {
            values.add(figure.measure(samples.get(i - 1), samples.get(i)));
        }
        lines.add(new Series.Line(name, unit, group, values));
    }
}
