package org.jqdisc.internal.rtnl;

import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.frame.KindOptions;
import org.jqdisc.internal.frame.Leftovers;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Reply;
import org.jqdisc.unit.Handle;

/** Carries out one request for a qdisc or class, in one message, so that it happens whole or not at all. */
public final class Alterations {
    private Alterations() {}

    public static void apply(Session session, Verb verb, Wanted wanted) throws TrafficControlException {
        KindOptions options = wanted.options();
        if (verb != Verb.REPLACE || options == null || options.canCreate()) {
            send(session, verb, wanted);
            return;
        }
        // Options that are too few to create anything are still enough to change what is there.
        try {
            send(session, Verb.CHANGE, wanted);
        } catch (TrafficControlException e) {
            if (List.of(Reason.NOT_FOUND, Reason.ONLY_DEFAULT_PRESENT, Reason.WRONG_KIND)
                    .contains(e.reason())) {
                options.checkCanCreate();
            }
            throw e;
        }
    }

    private static void send(Session session, Verb verb, Wanted wanted) throws TrafficControlException {
        Message encoded =
                Encoder.encode(verb, wanted, session.device(wanted.device()).index(), session.order());
        int flags = encoded.flags();
        if (verb == Verb.CHANGE && !wanted.isClass() && wanted.handle().equals(Handle.NONE)) {
            // With no flag at all, the kernel would swap a qdisc of another kind for a new one.
            flags = Flags.REPLACE;
        }
        KindOptions options = wanted.options();
        boolean echoed = verb == Verb.REPLACE && !wanted.isClass() && session.wantsWarnings();
        Reply reply;
        try {
            reply = session.request(new Message(encoded.type(), flags | (echoed ? Flags.ECHO : 0), encoded.payload()));
        } catch (NetlinkException e) {
            throw Refusal.explain(session, verb, wanted, e);
        }
        if (options != null) {
            warnOfLeftovers(session, options, reply);
        }
    }

    private static void warnOfLeftovers(Session session, KindOptions given, Reply reply) {
        for (Message echo : reply.messages()) {
            boolean changedInPlace = echo.type() == Rtnl.NEW_QDISC && !echo.has(Flags.REPLACE);
            if (changedInPlace && echo.payload().size() >= Rtnl.HEADER_SIZE) {
                List<String> kept = Leftovers.words(given, new DumpedQdisc("", echo.payload()).options());
                if (!kept.isEmpty()) {
                    session.warn(given.kind() + " was changed in place and kept \"" + String.join(" ", kept)
                            + "\"; to be rid of that, delete the qdisc first");
                }
            }
        }
    }
}
