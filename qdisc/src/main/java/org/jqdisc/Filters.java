package org.jqdisc;

import java.util.Collections;
import java.util.List;
import org.jqdisc.internal.filter.FilterAlterations;
import org.jqdisc.internal.filter.FilterListings;
import org.jqdisc.internal.filter.WantedFilter;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.rtnl.Verb;

/**
 * The filters of one network namespace, which put packets into classes and run actions on them. It comes from {@link
 * TrafficControl#filters}, whose rules on threads and errors hold here too.
 */
public final class Filters {
    private final Session session;

    Filters(Session session) {
        this.session = session;
    }

    /** Creates a filter. Without a priority it runs before those that were added without one. */
    public void add(FilterRequest request) throws TrafficControlException {
        FilterAlterations.apply(session, Verb.ADD, (WantedFilter) request);
    }

    /** Changes the filter with this priority and handle. The kernel never changes what a u32 filter matches. */
    public void change(FilterRequest request) throws TrafficControlException {
        FilterAlterations.apply(session, Verb.CHANGE, (WantedFilter) request);
    }

    /** Changes the filter with this priority and handle, or creates it. */
    public void replace(FilterRequest request) throws TrafficControlException {
        FilterAlterations.apply(session, Verb.REPLACE, (WantedFilter) request);
    }

    /** Deletes the filter with a handle, all with a priority if there is no handle, or else the whole chain. */
    public void delete(FilterRequest request) throws TrafficControlException {
        FilterAlterations.apply(session, Verb.DELETE, (WantedFilter) request);
    }

    /** Does what {@link #delete} does, but returns false if the filter or its parent is not there. */
    public boolean deleteIfPresent(FilterRequest request) throws TrafficControlException {
        return FilterAlterations.deleteIfPresent(session, (WantedFilter) request);
    }

    /** Returns the entry with this priority and handle. It alone does not tell how to recreate it. */
    public Filter get(FilterRequest request) throws TrafficControlException {
        return FilterListings.get(session, (WantedFilter) request);
    }

    /** Lists the entries at one parent or block as tc does, narrowed by protocol, priority and chain if given. */
    public List<Filter> list(FilterRequest request) throws TrafficControlException {
        return Collections.unmodifiableList(FilterListings.list(session, (WantedFilter) request));
    }

    /**
     * Lists the filters at all qdiscs and classes of a device, and in the blocks that it shares. Each comes once, none
     * is {@linkplain Filter#isImplicit implicit}, and they can be {@linkplain Filter#request added again} in this order.
     */
    public List<Filter> all(String device) throws TrafficControlException {
        return Collections.unmodifiableList(FilterListings.all(session, device));
    }
}
