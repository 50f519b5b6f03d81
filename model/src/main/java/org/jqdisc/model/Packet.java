package org.jqdisc.model;

/**
 * A packet in a {@link Simulator}.
 *
 * @param filterClass the class that its priority or a filter would give it
 * @param flow a label for the caller's own use
 */
public record Packet(long length, Ecn ecn, int filterClass, int flow) {
    private static final int BUFFER_OVERHEAD = 768;

    public Packet(long length, Ecn ecn) {
        this(length, ecn, 0, 0);
    }

    /** The memory that it occupies. */
    public long footprint() {
        return length + BUFFER_OVERHEAD;
    }

    Packet after(Verdict verdict) {
        return verdict == Verdict.MARK ? new Packet(length, Ecn.CE, filterClass, flow) : this;
    }
}
