package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.DEFAULT_IN_TEXT;
import static org.jqdisc.internal.valuetype.Weight.POWER_OF_TWO;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.valuetype.Choice;

/** Declares the options of the kinds that offer a choice of {@link DelayMetric}. */
final class MetricOptions {
    private static final Choice<DelayMetric> METRICS = Choice.of(DelayMetric.SOJOURN, "sojourn", 0)
            .or(DelayMetric.SCALED, "scaled", 1)
            .or(DelayMetric.SCALED_LG, "scaled_lg", 2)
            .or(DelayMetric.SCALED_CLZ, "scaled_clz", 3)
            .or(DelayMetric.BACKLOG, "backlog", 4);

    private MetricOptions() {}

    static Option<DelayMetric> metric(Declaration options, int type) {
        return options.option("metric", METRICS, attribute(type).u8())
                .byDefault("sojourn")
                .omit(DEFAULT_IN_TEXT)
                .help("how queueing delay is measured");
    }

    static Option<Double> gain(Declaration options, int type) {
        return options.option("metric_gain", POWER_OF_TWO, attribute(type).u8())
                .upTo("1/256")
                .byDefault("1/2")
                .omit(DEFAULT_IN_TEXT)
                .help("the weight of the latest packet in the rate that metric backlog goes by");
    }
}
