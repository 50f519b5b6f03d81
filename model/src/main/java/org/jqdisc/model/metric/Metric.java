package org.jqdisc.model.metric;

import org.jqdisc.model.Options;

/** The choice of a delay metric: the twin of C's {@code struct metric_params}. */
public final class Metric {
    /** The ordinal is the value on the wire. */
    public enum Kind {
        SOJOURN,
        SCALED,
        SCALED_LG,
        SCALED_CLZ,
        BACKLOG
    }

    Kind kind = Kind.SOJOURN;
    int gainShift;

    /** Adopts the options {@code metric} and {@code metric_gain}. */
    public void configure(Options options) {
        kind = Kind.values()[(int) options.get("metric")];
        gainShift = (int) options.get("metric_gain");
    }

    /** Whether adopting these options would be a change. */
    @SuppressWarnings("EnumOrdinal") // the ordinal is the value on the wire
    public boolean differsFrom(Options options) {
        return kind.ordinal() != options.get("metric") || gainShift != options.get("metric_gain");
    }

    /** Whether the metric tells of the bytes that were ahead of a packet, and not of those behind it. */
    public boolean isSojourn() {
        return kind == Kind.SOJOURN;
    }
}
