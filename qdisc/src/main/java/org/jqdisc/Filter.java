package org.jqdisc;

import java.util.Optional;
import java.util.OptionalLong;
import org.jqdisc.unit.Handle;

/** An entry in the kernel's list of filters. Immutable. */
public interface Filter {
    /** Returns the device's name, or nothing for a filter of a shared block. */
    Optional<String> device();

    /** Returns the shared block that the filter is in, if any. */
    OptionalLong block();

    /** Returns the qdisc or class that runs the filter, or {@link Handle#NONE} in a shared block. */
    Handle parent();

    /** Returns the Ethernet protocol of the packets that the filter sees. */
    int protocol();

    /** Returns the priority. The lowest runs first. */
    int priority();

    /** Returns the chain. */
    long chain();

    /** Returns the kind and the handle, and as much of the rest as jqdisc understands. */
    FilterRule rule();

    /**
     * Returns true for an entry that nobody needs to add: the heading of a priority, the hash table that the kernel
     * makes for u32, or an entry that the kernel lists here although it belongs to another parent or chain.
     */
    boolean isImplicit();

    /**
     * Returns the request that adds this filter again. There is none for an implicit entry, nor if that would lose
     * anything, as with a kind, action or option that jqdisc does not support.
     */
    Optional<FilterRequest> request();
}
