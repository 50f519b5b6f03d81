package org.jqdisc.lab.guest;

import static org.jqdisc.lab.guest.Figures.rounded;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jqdisc.Field;
import org.jqdisc.Statistics;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.statistics.Counters;
import org.jqdisc.lab.result.Series;
import org.jqdisc.lab.scenario.Bottleneck;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** The qdisc's own statistics at each sample: whatever its kind declares that can be drawn as a number. */
final class QdiscHistory {
    static final String DROPS = "drops";

    private final List<Recording.Sample> samples;
    private final int firstMeasured;
    private final Map<String, long[]> counters = new LinkedHashMap<>();
    private final Map<String, Gauge> gauges = new LinkedHashMap<>();

    private record Gauge(String unit, Map<Integer, Double> bySample) {}

    private record Reading(double value, String unit) {}

    QdiscHistory(List<Recording.Sample> samples, int firstMeasured) {
        this.samples = samples;
        this.firstMeasured = firstMeasured;
        for (int i = 0; i < samples.size(); i++) {
            Payload message = Payload.of(HexFormat.of().parseHex(samples.get(i).qdisc()), Bottleneck.ORDER);
            add(i, new DumpedQdisc("", message.slice(Message.HEADER_BYTES)).statistics());
        }
    }

    /** How much each counter grew after the warm-up. */
    Map<String, Long> growth() {
        Map<String, Long> growth = new LinkedHashMap<>();
        counters.forEach((name, values) -> growth.put(name, growth(values, firstMeasured, samples.size() - 1)));
        return growth;
    }

    /** Each gauge's mean after the warm-up. */
    Map<String, Double> means() {
        Map<String, Double> means = new LinkedHashMap<>();
        gauges.forEach((name, gauge) -> from(firstMeasured + 1, gauge).stream()
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average()
                .ifPresent(mean -> means.put(name, rounded(mean))));
        return means;
    }

    List<Series.Line> lines() {
        List<Series.Line> lines = new ArrayList<>();
        gauges.forEach((name, gauge) -> lines.add(new Series.Line(name, gauge.unit(), null, from(1, gauge))));
        counters.forEach((name, values) -> lines.add(new Series.Line(name, "per second", null, rates(values))));
        lines.removeIf(line -> line.values().stream().allMatch(value -> value == null || value == 0));
        return lines;
    }

    private void add(int sample, Statistics statistics) {
        addGauge(sample, "backlog", statistics.backlog());
        addCounter(sample, DROPS, statistics.drops());
        addCounter(sample, "overlimits", statistics.overlimits());
        for (Field<?> field : statistics.fields()) {
            Object value = statistics.get(field).orElseThrow();
            if (!field.isCounter()) {
                addGauge(sample, field.name(), value);
            } else if (value instanceof Long count) {
                addCounter(sample, field.name(), count);
            } else if (value instanceof Size size) {
                addCounter(sample, field.name(), size.bytes());
            }
        }
    }

    private void addCounter(int sample, String name, long count) {
        counters.computeIfAbsent(name, key -> new long[samples.size()])[sample] = count;
    }

    private void addGauge(int sample, String name, Object value) {
        Reading reading = read(value);
        if (reading != null && Double.isFinite(reading.value())) {
            Gauge gauge = gauges.computeIfAbsent(name, key -> new Gauge(reading.unit(), new HashMap<>()));
            gauge.bySample().put(sample, rounded(reading.value()));
        }
    }

    private static @Nullable Reading read(Object value) {
        if (value instanceof Duration time) {
            return new Reading((double) time.toNanos() / 1e6, "ms");
        }
        if (value instanceof Size size) {
            return new Reading((double) size.bytes(), "bytes");
        }
        if (value instanceof Rate rate) {
            return new Reading((double) rate.bytesPerSecond() * Byte.SIZE / 1e6, "Mbit/s");
        }
        if (value instanceof Probability probability) {
            return new Reading(probability.value(), "");
        }
        if (value instanceof Boolean flag) {
            return new Reading(flag ? 1 : 0, "");
        }
        if (value instanceof Enum<?> state) {
            return new Reading(
                    List.of(state.getDeclaringClass().getEnumConstants()).indexOf(state), "");
        }
        return value instanceof Number number ? new Reading(number.doubleValue(), "") : null;
    }

    private List<@Nullable Double> from(int first, Gauge gauge) {
        List<@Nullable Double> values = new ArrayList<>();
        for (int i = first; i < samples.size(); i++) {
            values.add(gauge.bySample().get(i));
        }
        return values;
    }

    private List<@Nullable Double> rates(long[] values) {
        List<@Nullable Double> rates = new ArrayList<>();
        for (int i = 1; i < samples.size(); i++) {
            long nanos = samples.get(i).timeNs() - samples.get(i - 1).timeNs();
            rates.add(rounded(1e9 * (double) growth(values, i - 1, i) / nanos));
        }
        return rates;
    }

    /** Step by step, as the kernel's counters of 32 bits may wrap. */
    private static long growth(long[] values, int from, int to) {
        long growth = 0;
        for (int i = from; i < to; i++) {
            growth += Counters.growth(values[i], values[i + 1]);
        }
        return growth;
    }
}
