package org.jqdisc.lab.report;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.Measures.Group;
import org.jqdisc.lab.result.Packets;
import org.jspecify.annotations.Nullable;

/** One figure of the summary, which is both a column of the table and a plot of the sweep. */
record Column<T>(Heading heading, Function<T, @Nullable Double> figure) {
    /** {@code name} heads the column and {@code title} the plot. */
    record Heading(String name, String unit, String title) {}

    static final String FLOWS = "flows";

    static final List<Column<Measures>> OF_LINK = List.of(
            of("link", "%", "utilisation", run -> 100 * run.utilisation()),
            of("fair", "", "Jain's fairness index", Measures::fairness),
            of("starved", FLOWS, "starved", run -> (double) run.starvedFlows()),
            of("ratio", "", "goodput per flow, first group over second", Column::ratio),
            of("overflow", "%", "loss because the queue was full", Column::overflow));

    static final List<Column<Group>> OF_GROUP = List.of(
            of("goodput", "Mbit/s", "goodput", Group::goodputMbit),
            delay("delay", "mean delay", Packets.Delay::meanMs),
            delay("p95", "95th percentile of delay", Packets.Delay::p95Ms),
            delay("p99", "99th percentile of delay", Packets.Delay::p99Ms),
            of("loss", "%", "loss", group -> percent(group.packets().lost(), group.packets())),
            of("marks", "%", "marks", group -> percent(group.packets().marked(), group.packets())),
            of("transfer", "ms", "mean transfer time", Column::transferTime));

    /** The mean over the repeats that have this figure, unless that is no finite number. */
    @Nullable
    Double meanOf(List<T> repeats) {
        var mean = repeats.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
        return Double.isFinite(mean.orElse(Double.NaN)) ? mean.getAsDouble() : null;
    }

    private static <T> Column<T> of(String name, String unit, String title, Function<T, @Nullable Double> figure) {
        return new Column<>(new Heading(name, unit, title), figure);
    }

    private static Column<Group> delay(String name, String title, Function<Packets.Delay, Double> figure) {
        return of(name, "ms", title, group -> {
            Packets.Delay delay = group.packets().delay();
            return delay == null ? null : figure.apply(delay);
        });
    }

    private static @Nullable Double percent(long part, Packets packets) {
        return packets.arrived() == 0 ? null : 100.0 * part / packets.arrived();
    }

    /** With GSO the qdisc counts a large packet as one, so only the share of its drops carries over. */
    private static @Nullable Double overflow(Measures run) {
        Double loss = percent(run.packets().lost(), run.packets());
        Measures.Drops drops = run.drops();
        return loss == null || drops == null
                ? null
                : loss * drops.overflow() / Math.max(1, drops.overflow() + drops.aqm());
    }

    private static @Nullable Double ratio(Measures run) {
        if (run.groups().size() < 2) {
            return null;
        }
        double ratio = perFlow(run.groups().get(0)) / perFlow(run.groups().get(1));
        return Double.isFinite(ratio) ? ratio : null;
    }

    private static double perFlow(Group group) {
        return group.flowGoodputMbit().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(Double.NaN);
    }

    private static @Nullable Double transferTime(Group group) {
        Measures.Transfers transfers = group.transfers();
        return transfers == null ? null : transfers.meanMs();
    }
}
