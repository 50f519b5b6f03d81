package org.jqdisc.kind;

/** The values of the ECN field that put a packet in a DualQ's L4S queue. CE always does. */
public enum L4sCodepoints {
    /** ECT(1), the identifier of L4S traffic: {@code l4s_ect}. */
    ECT_1,
    /** ECT(0) alone: {@code cla_ect}. */
    ECT_0,
    /** Either, as Linux's DCTCP needs: {@code any_ect}. */
    ANY
}
