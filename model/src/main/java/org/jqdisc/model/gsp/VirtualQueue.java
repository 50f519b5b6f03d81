package org.jqdisc.model.gsp;

/** What would pile up before a link with a share of the real rate. Lengths are in nanobytes. All zero unless active. */
final class VirtualQueue {
    boolean active;
    long share;
    long rate;
    long length;
    long threshold;

    void setShare(Policy policy, long ofTheLink) {
        share = ofTheLink;
        rate = Shares.of(policy.rate, share);
        threshold = served(policy.handover, policy.capacity / 2);
    }

    void add(Policy policy, long bytes) {
        length = Math.min(policy.capacity, length + bytes * Policy.GIGA);
    }

    void drain(long nanos) {
        length -= served(nanos, length);
    }

    private long served(long nanos, long most) {
        return rate != 0 && nanos > most / rate ? most : rate * nanos;
    }
}
