package org.jqdisc.model.gsp;

import org.jqdisc.model.Options;

/** The policy and the constants of {@link Steering}: the twin of C's {@code struct steer_params}. */
final class Policy {
    /** Nanoseconds in a second, and nanobytes in a byte. */
    static final long GIGA = 1_000_000_000;

    /** The value 1 of {@link #margin} and {@link #gain}. */
    static final long UNITY = 1000;

    long rate;
    long minUtil;
    long maxUtil;
    long lowest;
    long highest;
    long restored;
    long handover;
    long step;
    long margin;
    long gain;
    long minDips;
    long dipMemory;
    long rateMemory;
    long capacity;

    void configure(Options options, long limit, long mtu) {
        rate = options.get("rate");
        minUtil = share(options, "min_util");
        maxUtil = share(options, "max_util");
        highest = Math.min(nanos(options, "max_delay"), timeToSend(limit - limit / 4));
        lowest = Math.min(
                highest, Math.max(nanos(options, "min_threshold"), timeToSend(options.get("min_packets") * mtu)));
        restored = nanos(options, "interval") / 40;
        handover = bounded(nanos(options, "virtual_threshold"));
        step = nanos(options, "step");
        margin = options.get("margin");
        gain = options.get("gain");
        minDips = options.get("min_dips");
        dipMemory = nanos(options, "dip_memory");
        rateMemory = nanos(options, "rate_memory");
        capacity = limit * GIGA;
    }

    long bounded(long threshold) {
        return Math.max(lowest, Math.min(highest, threshold));
    }

    long timeToSend(long bytes) {
        return Shares.scale(bytes, GIGA, rate);
    }

    static long nanos(Options options, String name) {
        return options.get(name) * 1000;
    }

    private static long share(Options options, String name) {
        return Math.round(options.get(name) / 4.0);
    }
}
