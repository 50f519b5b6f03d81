package org.jqdisc.internal.rtnl;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterAction;
import org.jqdisc.FilterActionId;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.message.ActionMessages;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** Adds, changes, deletes and lists actions by themselves. */
public final class ActionRequests {
    private ActionRequests() {}

    public static void apply(Session session, Verb verb, List<? extends FilterAction> actions)
            throws TrafficControlException {
        List<Action> named = new ArrayList<>();
        for (FilterAction action : actions) {
            named.add((Action) action);
        }
        try (var resolver = new Resolver(session)) {
            session.request(ActionMessages.alteration(verb, resolver.resolve(named), session.order()));
        } catch (NetlinkException e) {
            if (e.errno() == Errno.EEXIST) {
                throw refusal(
                        Reason.ALREADY_EXISTS,
                        "an action of that kind has that index already; choose another index, or use \"replace\"",
                        e);
            }
            throw isMissingKind(e)
                    ? refusal(
                            Reason.KIND_UNAVAILABLE,
                            "the kernel has no module for that action; install the kernel's extra modules",
                            e)
                    : Session.failure(e);
        }
    }

    public static void delete(Session session, List<FilterActionId> ids) throws TrafficControlException {
        try {
            session.request(ActionMessages.naming(Rtnl.RTM_DELACTION, ids, session.order()));
        } catch (NetlinkException e) {
            throw explain(session, ids, e);
        }
    }

    public static List<Action> get(Session session, List<FilterActionId> ids) throws TrafficControlException {
        try {
            return decode(session, ask(session, ids));
        } catch (NetlinkException e) {
            throw explain(session, ids, e);
        }
    }

    /** Returns null if the kernel has no such action. */
    public static @Nullable Action find(Session session, FilterActionId id) throws TrafficControlException {
        try {
            List<Action> found = decode(session, ask(session, List.of(id)));
            return found.isEmpty() ? null : found.get(0);
        } catch (NetlinkException e) {
            if (e.refusal()) {
                return null;
            }
            throw Session.failure(e);
        }
    }

    public static List<Action> list(Session session, String kind, Duration usedWithin) throws TrafficControlException {
        long millis = Numbers.within("since", usedWithin.toMillis(), 0, Numbers.MAX_U32);
        return decode(session, session.dump(ActionMessages.query(kind, millis, session.order())));
    }

    /** The session must have no echo, since the kernel's notice of a flush holds no actions. */
    public static long flush(Session session, String kind) throws TrafficControlException {
        try {
            List<Message> notices =
                    session.request(ActionMessages.flush(kind, session.order())).messages();
            return notices.isEmpty()
                    ? 0
                    : ActionMessages.flushed(notices.get(0).payload()).count();
        } catch (NetlinkException e) {
            throw e.errno() == Errno.EPERM
                            && !list(session, kind, Duration.ZERO).isEmpty()
                            && mayAlter(session)
                    ? refusal(
                            Reason.REFUSED,
                            "filters use the " + Printable.text(kind) + " actions; delete those filters",
                            e)
                    : Session.failure(e);
        }
    }

    public static List<Action> decode(Session session, List<Message> messages) throws TrafficControlException {
        var names = new DeviceNamesByIndex(session);
        List<Action> actions = new ArrayList<>();
        for (Message message : messages) {
            for (Action action : ActionMessages.actionsIn(message.payload())) {
                actions.add(action.withDevices(names));
            }
        }
        return actions;
    }

    private static List<Message> ask(Session session, List<FilterActionId> ids) throws NetlinkException {
        return session.request(ActionMessages.naming(Rtnl.RTM_GETACTION, ids, session.order()))
                .messages();
    }

    private static TrafficControlException explain(Session session, List<FilterActionId> ids, NetlinkException e)
            throws TrafficControlException {
        if (!e.refusal() || (e.errno() == Errno.EPERM && !mayAlter(session))) {
            return Session.failure(e);
        }
        for (FilterActionId id : ids) {
            String kind = Printable.text(id.kind());
            Action found = find(session, id);
            if (found == null) {
                return refusal(
                        Reason.NOT_FOUND,
                        "there is no " + kind + " action with the index " + id.index()
                                + "; \"jqdisc action list action " + kind + "\" lists those that exist",
                        e);
            }
            if (e.errno() == Errno.EPERM && found.isBound()) {
                return refusal(
                        Reason.REFUSED,
                        "a filter uses the " + kind + " action " + id.index() + "; delete that filter first",
                        e);
            }
        }
        return Session.failure(e);
    }

    /** The kernel answers EPERM for an action in use too. An empty request tells the two apart. */
    private static boolean mayAlter(Session session) {
        try {
            session.connection()
                    .request(new Message(
                            Rtnl.RTM_DELACTION,
                            0,
                            new PayloadWriter(session.order()).u32(0).toPayload()));
            return true;
        } catch (NetlinkException e) {
            return e.errno() != Errno.EPERM;
        }
    }

    private static boolean isMissingKind(NetlinkException e) {
        return e.errno() == Errno.ENOENT && String.valueOf(e.kernelMessage()).contains("module");
    }

    private static TrafficControlException refusal(Reason reason, String message, NetlinkException e) {
        return new TrafficControlException(reason, e.errno(), message, e);
    }
}
