package org.jqdisc.internal.ematch;

import org.jqdisc.internal.output.Output;
import org.jqdisc.netlink.PayloadWriter;

/** One test of a packet, such as {@code cmp(u8 at 9 eq 6)}. */
interface Ematch {
    EmatchKind kind();

    /** Writes what follows {@code struct tcf_ematch_hdr}. */
    void encode(PayloadWriter out);

    /** What tc prints between the parentheses. */
    String text();

    /** What parses back to exactly this match there. Only spaces separate its words. */
    default String typed() {
        return text();
    }

    void printJson(Output out);

    /** The match as the kernel would report it. */
    default Ematch asReported() {
        return this;
    }

    default boolean canBeTyped() {
        return true;
    }
}
