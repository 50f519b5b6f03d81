package org.jqdisc.model;

/** What becomes of a packet, in the order of C's {@code enum aqm_verdict}. */
public enum Verdict {
    PASS,

    /** Pass it with Congestion Experienced set. Only for a packet that is ECN-capable. */
    MARK,

    /** Drop it as a signal of congestion. */
    DROP,

    /** Drop it for lack of room. Only on arrival. */
    OVERFLOW;

    public boolean keepsPacket() {
        return this == PASS || this == MARK;
    }
}
