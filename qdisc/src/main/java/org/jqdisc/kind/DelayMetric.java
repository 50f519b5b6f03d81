package org.jqdisc.kind;

/** How a qdisc puts its queue's delay in time. All but the first estimate how long the present backlog will take. */
public enum DelayMetric {
    /** How long the packet at the head has waited. */
    SOJOURN,
    /** Sojourn time, multiplied by the ratio of the bytes behind the packet to those that were ahead of it. */
    SCALED,
    /** {@link #SCALED}, with the ratio rounded to the nearest power of two. */
    SCALED_LG,
    /** {@link #SCALED}, with each backlog rounded down to a power of two. */
    SCALED_CLZ,
    /** The bytes behind the packet, divided by the recent rate of departures. */
    BACKLOG
}
