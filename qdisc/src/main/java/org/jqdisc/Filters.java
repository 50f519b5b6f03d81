package org.jqdisc;

import java.util.List;
import java.util.function.Consumer;

/**
 * The filters of one network namespace, which put packets into classes and run actions on them. It comes from {@link
 * TrafficControl#filters}, whose rules on threads and errors hold here too.
 */
public final class Filters {
    private final Implementation implementation;

    Filters(Implementation implementation) {
        this.implementation = implementation;
    }

    /** Returns a view that tells {@code listener} of each filter that a call makes, changes or deletes, with its handle. */
    public Filters withEcho(Consumer<Filter> listener) {
        return new Filters(implementation.echoingFilters(listener));
    }

    /** Creates a filter. Without a priority it runs before those that were added without one. */
    public void add(FilterRequest request) throws TrafficControlException {
        implementation.addFilter(request);
    }

    /** Changes the filter with this priority and handle. The kernel never changes what a u32 filter matches. */
    public void change(FilterRequest request) throws TrafficControlException {
        implementation.changeFilter(request);
    }

    /** Changes the filter with this priority and handle, or creates it. */
    public void replace(FilterRequest request) throws TrafficControlException {
        implementation.replaceFilter(request);
    }

    /** Deletes the filter with a handle, all with a priority if there is no handle, or else the whole chain. */
    public void delete(FilterRequest request) throws TrafficControlException {
        implementation.deleteFilter(request);
    }

    /** Does what {@link #delete} does, but returns false if the filter or its parent is not there. */
    public boolean deleteIfPresent(FilterRequest request) throws TrafficControlException {
        return implementation.deleteFilterIfPresent(request);
    }

    /** Returns the entry with this priority and handle. It alone does not tell how to recreate it. */
    public Filter get(FilterRequest request) throws TrafficControlException {
        return implementation.filter(request);
    }

    /** Lists the entries at one parent or block as tc does, narrowed by protocol, priority and chain if given. */
    public List<Filter> list(FilterRequest request) throws TrafficControlException {
        return implementation.filters(request);
    }

    /**
     * Lists the filters at all qdiscs and classes of a device, and in the blocks that it shares. Each comes once, none
     * is {@linkplain Filter#isImplicit implicit}, and they can be {@linkplain Filter#request added again} in this order.
     */
    public List<Filter> all(String device) throws TrafficControlException {
        return implementation.allFilters(device);
    }

    /** Creates the request's chain, which then stays even while it is empty. The request's rule is its template. */
    public void addChain(FilterRequest request) throws TrafficControlException {
        implementation.addChain(request);
    }

    /** Deletes the request's chain with all its filters. */
    public void deleteChain(FilterRequest request) throws TrafficControlException {
        implementation.deleteChain(request);
    }

    /** Returns the request's chain. */
    public Chain chain(FilterRequest request) throws TrafficControlException {
        return implementation.chain(request);
    }

    /** Lists the chains at one parent or block. */
    public List<Chain> chains(FilterRequest request) throws TrafficControlException {
        return implementation.chains(request);
    }
}
