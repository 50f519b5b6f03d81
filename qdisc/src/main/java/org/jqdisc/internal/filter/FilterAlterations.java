package org.jqdisc.internal.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.rtnl.Verb;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;

/** Adds, changes and deletes filters. */
public final class FilterAlterations {
    private FilterAlterations() {}

    public static void apply(Session session, Verb verb, WantedFilter wanted) throws TrafficControlException {
        String device = wanted.place().device();
        int deviceIndex = device == null ? Attachment.BLOCK_DEVICE : session.deviceIndex(device);
        Rule rule = wanted.rule();
        WantedFilter resolved = rule == null || verb == Verb.DELETE ? wanted : wanted.rule(withDevices(session, rule));
        Message message = FilterMessages.alteration(verb, resolved, deviceIndex, session.order());
        try {
            session.request(message);
        } catch (NetlinkException e) {
            throw FilterRefusal.explain(session, verb, wanted, e);
        }
        boolean mayHaveChanged = verb == Verb.CHANGE || (verb == Verb.REPLACE && wanted.priority() != 0);
        if (mayHaveChanged && rule != null && session.wantsWarnings()) {
            warnOfKeptMatches(session, wanted, rule);
        }
    }

    /** Returns false if the filter or its parent is not there. */
    public static boolean deleteIfPresent(Session session, WantedFilter wanted) throws TrafficControlException {
        try {
            apply(session, Verb.DELETE, wanted);
            return true;
        } catch (TrafficControlException e) {
            if (e.reason() == TrafficControlException.Reason.NOT_FOUND) {
                return false;
            }
            throw e;
        }
    }

    private static Rule withDevices(Session session, Rule rule) throws TrafficControlException {
        List<Action> actions = new ArrayList<>();
        for (Action action : rule.actionList()) {
            if (action.effect() instanceof Mirred mirred && mirred.device() != null) {
                Link target = session.device(mirred.device());
                actions.add(action.with(mirred.to(target.name(), target.index())));
            } else {
                actions.add(action);
            }
        }
        Rule resolved = rule.withActions(actions);
        Outcome outcome = rule.classifier().outcome();
        String input = outcome.inputDevice(rule.values());
        return input == null
                ? resolved
                : resolved.with(outcome.withInputDevice(
                        resolved.values(), session.device(input).name()));
    }

    /** The kernel takes a new class and new actions for a u32 filter, but silently keeps what it matches. */
    private static void warnOfKeptMatches(Session session, WantedFilter wanted, Rule rule)
            throws TrafficControlException {
        if (rule.matches().isEmpty() || U32Handles.table(rule.handle()) == 0 || U32Handles.order(rule.handle()) == 0) {
            return;
        }
        DumpedFilter now = FilterListings.find(session, wanted);
        if (now != null && !Set.copyOf(now.rule().matches()).equals(Set.copyOf(rule.matches()))) {
            session.warn("the kernel kept the filter's old matches, since u32 cannot change them; "
                    + "delete the filter and add it again");
        }
    }
}
