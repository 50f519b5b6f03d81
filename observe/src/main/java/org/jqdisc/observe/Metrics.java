package org.jqdisc.observe;

import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.Field;
import org.jqdisc.Statistics;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.declare.QueueDelays;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.DumpedNode;
import org.jqdisc.internal.statistics.CommonStatistics;
import org.jqdisc.internal.statistics.DumpedStatistics;
import org.jqdisc.internal.text.Printable;

/** The statistics of some nodes and filters as Prometheus metrics. Their names follow from the declarations. */
final class Metrics {
    private static final String PREFIX = "jqdisc_";

    private final Map<String, CounterSnapshot.Builder> counters = new HashMap<>();
    private final Map<String, GaugeSnapshot.Builder> gauges = new HashMap<>();
    private final Map<String, HistogramSnapshot.Builder> histograms = new HashMap<>();

    private Metrics() {}

    static MetricSnapshots of(List<DumpedNode> nodes, List<DumpedFilter> filters) {
        var metrics = new Metrics();
        nodes.forEach(metrics::add);
        Map<Labels, DumpedFilter> eachOnce = new LinkedHashMap<>();
        filters.forEach(filter -> eachOnce.put(FilterLabels.of(filter), filter));
        eachOnce.forEach(metrics::add);
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        metrics.counters.values().forEach(family -> all.metricSnapshot(family.build()));
        metrics.gauges.values().forEach(family -> all.metricSnapshot(family.build()));
        metrics.histograms.values().forEach(family -> all.metricSnapshot(family.build()));
        return all.build();
    }

    private void add(DumpedNode node) {
        Identity id = Identity.of(node);
        Labels labels = Labels.of(
                "device", Printable.text(id.device()),
                "kind", Printable.text(id.kind()),
                "handle", id.handleWord(),
                "parent", id.parent().toString());
        DumpedStatistics statistics = node.statistics();
        String common = PREFIX + id.type() + "_";
        addTraffic(common, statistics, labels);
        counter(common + "requeues", CommonStatistics.REQUEUES, labels, (double) statistics.requeues());
        gauge(common + "backlog_bytes", CommonStatistics.BACKLOG, labels, (double)
                statistics.backlog().bytes());
        gauge(common + "backlog_packets", CommonStatistics.QUEUE_LENGTH, labels, (double) statistics.queueLength());
        String own = PREFIX + id.kind() + (id.isClass() ? "_class_" : "_");
        for (Reading reading : Reading.of(statistics.specific())) {
            add(own, reading, labels);
        }
        for (Map.Entry<String, QueueDelays> queue : node.kind().queues().entrySet()) {
            histogram(
                    own + "delay_seconds",
                    queue.getValue(),
                    statistics.specific(),
                    labels.add("queue", queue.getKey()));
        }
    }

    private void add(Labels labels, DumpedFilter filter) {
        addCounters(PREFIX + filter.rule().kind() + "_filter_", filter.rule().values(), labels);
        int order = 1;
        for (Action action : filter.rule().actionsThatRun()) {
            Labels ofAction = FilterLabels.of(labels, order++, action);
            action.statistics().ifPresent(statistics -> addTraffic(PREFIX + "action_", statistics, ofAction));
            addCounters(PREFIX + action.kind() + "_action_", action.values(), ofAction);
        }
    }

    private void addTraffic(String prefix, Statistics statistics, Labels labels) {
        counter(prefix + "sent_bytes", CommonStatistics.BYTES, labels, Reading.unsigned(statistics.bytes()));
        counter(prefix + "sent_packets", CommonStatistics.SENT_PACKETS, labels, Reading.unsigned(statistics.packets()));
        counter(prefix + "drops", CommonStatistics.DROPS, labels, (double) statistics.drops());
        counter(prefix + "overlimits", CommonStatistics.OVERLIMITS, labels, (double) statistics.overlimits());
    }

    /** Filters and actions keep their counters among their options. */
    private void addCounters(String prefix, Values values, Labels labels) {
        for (Field<?> field : values.present()) {
            if (field.isCounter() && values.get(field) instanceof Long count) {
                counter(prefix + field.name(), field, labels, Reading.unsigned(count));
            }
        }
    }

    private void add(String prefix, Reading reading, Labels ofNode) {
        Labels labels = reading.index() < 0 ? ofNode : ofNode.add("index", Integer.toString(reading.index()));
        labels = reading.state() == null ? labels : labels.add("state", reading.state());
        String name = prefix + reading.name();
        if (name.endsWith("_delay_sum")) {
            return; // The histogram carries it.
        }
        if (reading.field().isCounter()) {
            counter(name, reading.field(), labels, reading.value());
        } else {
            // Prometheus keeps this ending for histograms.
            gauge(name.endsWith("_count") ? name + "_now" : name, reading.field(), labels, reading.value());
        }
    }

    private void counter(String name, Field<?> field, Labels labels, double value) {
        counters.computeIfAbsent(
                        name, unused -> CounterSnapshot.builder().name(name).help(field.help()))
                .dataPoint(CounterDataPointSnapshot.builder()
                        .labels(labels)
                        .value(value)
                        .build());
    }

    private void gauge(String name, Field<?> field, Labels labels, double value) {
        gauges.computeIfAbsent(
                        name, unused -> GaugeSnapshot.builder().name(name).help(field.help()))
                .dataPoint(GaugeDataPointSnapshot.builder()
                        .labels(labels)
                        .value(value)
                        .build());
    }

    private void histogram(String name, QueueDelays queue, Values values, Labels labels) {
        List<Long> counts = values.get(queue.histogram());
        // Prometheus counts in signed numbers.
        if (counts == null || counts.stream().anyMatch(count -> count < 0)) {
            return;
        }
        List<Double> ends = new ArrayList<>();
        for (Duration end : queue.binEnds()) {
            ends.add(end.toNanos() / 1e9);
        }
        ends.add(Double.POSITIVE_INFINITY);
        histograms
                .computeIfAbsent(
                        name,
                        unused -> HistogramSnapshot.builder().name(name).help("how long the packets sent have waited"))
                .dataPoint(HistogramDataPointSnapshot.builder()
                        .labels(labels)
                        .classicHistogramBuckets(ClassicHistogramBuckets.of(ends, counts))
                        .sum(Reading.unsigned(values.get(queue.sum(), 0L)) / 1e9)
                        .build());
    }
}
