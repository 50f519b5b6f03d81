package org.jqdisc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jqdisc.unit.Handle;

/**
 * What a filter matches, and what it does with a match. Immutable: each method that sets something returns a copy,
 * or throws an {@link IllegalArgumentException} if the kind has no such setting or the value is out of range.
 */
public interface FilterRule {
    /**
     * Parses a rule in tc's words, such as {@code "u32 match ip dport 22 0xffff flowid 1:10"} or {@code "handle
     * 0x10/0xff fw flowid 1:20"}. A kind that jqdisc cannot add may be named, without options, to get or delete it.
     */
    static FilterRule parse(String words) {
        return Implementation.parseRule(words);
    }

    /** Starts a rule that looks at the bytes of a packet. It needs at least one match. */
    static FilterRule u32() {
        return Implementation.rule("u32");
    }

    /** Starts a rule for the packets that have this firewall mark, which is also its handle. */
    static FilterRule fw(long mark) {
        return Implementation.rule("fw").handle(mark);
    }

    /** Starts a rule for every packet. */
    static FilterRule matchall() {
        return Implementation.rule("matchall");
    }

    /** Returns the name that tc and the kernel use for the kind. */
    String kind();

    /** Returns the handle, or 0 if the kernel is to choose one. */
    long handle();

    /** Sets the handle. Of u32's 32 bits, the top 12 are a hash table, the next 8 a bucket and the rest an order. */
    FilterRule handle(long handle);

    /** Returns what a u32 rule looks for, with one entry for each 32-bit word. */
    List<FilterMatch> matches();

    /** Adds to what a u32 rule looks for. A packet must match everything. */
    FilterRule match(List<FilterMatch> matches);

    /** Returns the class that matching packets go to. */
    Optional<Handle> classId();

    /** Sends matching packets to this class: tc's {@code flowid}. */
    FilterRule classId(Handle classId);

    /** Returns the actions, in the order in which they run. */
    List<FilterAction> actions();

    /** Adds an action after the others. */
    FilterRule action(FilterAction action);

    /** Returns each option and counter by its name in the help, with its value in tc's words. Actions are left out. */
    default Map<String, String> options() {
        return Map.of();
    }
}
