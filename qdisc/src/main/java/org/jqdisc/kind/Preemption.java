package org.jqdisc.kind;

/** Whether more urgent frames may interrupt those of a traffic class (IEEE 802.1Qbu). */
public enum Preemption {
    /** They may not: tc's {@code E}. */
    EXPRESS,
    /** They may: tc's {@code P}. */
    PREEMPTIBLE
}
