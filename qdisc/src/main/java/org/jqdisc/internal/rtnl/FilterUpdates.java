package org.jqdisc.internal.rtnl;

import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.classifier.u32.U32Handles;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;

/** Adds, changes and deletes filters. */
public final class FilterUpdates {
    private FilterUpdates() {}

    public static void apply(Session session, Verb verb, RuleRequest wanted) throws TrafficControlException {
        String device = wanted.place().device();
        int deviceIndex = device == null ? Attachment.BLOCK_DEVICE : session.deviceIndex(device);
        Rule rule = wanted.rule();
        if (rule == null || verb == Verb.DELETE) {
            RuleRequest named = rule != null && rule.hasImpliedHandle()
                    ? wanted.rule(rule.with(rule.values().withDevices(session)))
                    : wanted;
            send(session, verb, wanted, FilterMessages.alteration(verb, named, deviceIndex, session.order()));
            return;
        }
        boolean inHardware = device != null && rule.classifier().hooks().runsOnlyInHardware(rule.values());
        try (var resolver = new Resolver(session, inHardware ? deviceIndex : 0)) {
            RuleRequest resolved = wanted.rule(rule.with(rule.values().withDevices(resolver)));
            send(session, verb, wanted, FilterMessages.alteration(verb, resolved, deviceIndex, session.order()));
        }
        boolean mayHaveChanged = verb == Verb.CHANGE || (verb == Verb.REPLACE && wanted.priority() != 0);
        if (mayHaveChanged && session.wantsWarnings()) {
            warnOfKeptMatches(session, wanted, rule);
        }
    }

    /** Returns false if the filter or its parent is not there. */
    public static boolean deleteIfPresent(Session session, RuleRequest wanted) throws TrafficControlException {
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

    private static void send(Session session, Verb verb, RuleRequest wanted, Message message)
            throws TrafficControlException {
        try {
            session.request(message);
        } catch (NetlinkException e) {
            Rule rule = wanted.rule();
            TrafficControlException refusal = FilterRefusalExplainer.explain(
                    session,
                    verb,
                    wanted,
                    BlamedOption.named(
                            e, message, rule == null ? null : rule.classifier().schema()));
            boolean unexplained =
                    refusal.reason() == TrafficControlException.Reason.REFUSED && e.errno() == Errno.EINVAL;
            String lacked = unexplained && rule != null && verb.mayCreate()
                    ? rule.classifier().hooks().lackedToCreate(rule)
                    : null;
            throw rule == null || lacked == null
                    ? refusal
                    : new TrafficControlException(
                            refusal.reason(), e.errno(), "a " + rule.kind() + " filter " + lacked, e);
        }
    }

    /** The kernel takes a new class and new actions for a u32 filter, but silently keeps what it matches. */
    private static void warnOfKeptMatches(Session session, RuleRequest wanted, Rule rule)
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
