package org.jqdisc;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * The actions of one network namespace, whether or not a filter uses them. A filter shares one by naming its kind and
 * index. It comes from {@link TrafficControl#actions}, whose rules on threads and errors hold here too. A call takes 1 to
 * 32 actions.
 */
public final class FilterActions {
    private final Implementation implementation;

    FilterActions(Implementation implementation) {
        this.implementation = implementation;
    }

    /** Returns a view that tells {@code listener} of the actions that a call has made, changed or deleted. */
    public FilterActions withEcho(Consumer<List<FilterAction>> listener) {
        return new FilterActions(implementation.echoingActions(listener));
    }

    /** Creates actions. The kernel chooses the index of one that has none. */
    public void add(List<FilterAction> actions) throws TrafficControlException {
        implementation.addActions(actions);
    }

    /** Changes the actions with these kinds and indexes for all filters that use them, or creates them. */
    public void replace(List<FilterAction> actions) throws TrafficControlException {
        implementation.replaceActions(actions);
    }

    /** Deletes actions that no filter uses. */
    public void delete(List<FilterActionId> ids) throws TrafficControlException {
        implementation.deleteActions(ids);
    }

    /**
     * Deletes the actions of a kind, and returns how many it deleted. The kernel stops at the first that a filter uses, and
     * a {@linkplain TrafficControl#withWarnings warning} then says so.
     */
    public long flush(String kind) throws TrafficControlException {
        return implementation.flushActions(kind);
    }

    /** Returns these actions, with their statistics. */
    public List<FilterAction> get(List<FilterActionId> ids) throws TrafficControlException {
        return implementation.actions(ids);
    }

    /** Lists the actions of a kind, with their statistics. */
    public List<FilterAction> list(String kind) throws TrafficControlException {
        return list(kind, Duration.ZERO);
    }

    /** Lists those that a packet has met within this time, or all if the time is zero. */
    public List<FilterAction> list(String kind, Duration usedWithin) throws TrafficControlException {
        return implementation.actions(kind, usedWithin);
    }
}
