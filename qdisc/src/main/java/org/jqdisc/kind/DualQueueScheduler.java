package org.jqdisc.kind;

/** How a DualQ chooses when both of its queues hold packets. */
public enum DualQueueScheduler {
    /** Weighted round robin, which guarantees Classic traffic a share of the bytes. */
    WRR,
    /** The packet that has waited longest, after L4S packets are given a head start. */
    TIME_SHIFTED,
    /** The L4S queue, always. */
    PRIORITY
}
