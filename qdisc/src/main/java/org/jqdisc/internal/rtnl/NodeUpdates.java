package org.jqdisc.internal.rtnl;

import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.RetainedOptions;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Reply;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Carries out one request for a qdisc or class, in one message, so that it happens whole or not at all. */
public final class NodeUpdates {
    private NodeUpdates() {}

    public static void apply(Session session, Verb verb, NodeRequest wanted) throws TrafficControlException {
        KindOptions options = wanted.options();
        if (verb != Verb.REPLACE || options == null || options.canCreate()) {
            send(session, verb, verb, wanted);
            return;
        }
        // Options that are too few to create anything are still enough to change what is there.
        try {
            send(session, verb, Verb.CHANGE, wanted);
        } catch (TrafficControlException e) {
            if (List.of(Reason.NOT_FOUND, Reason.ONLY_DEFAULT_PRESENT, Reason.WRONG_KIND)
                    .contains(e.reason())) {
                options.checkCanCreate();
            }
            throw e;
        }
    }

    /** Returns false if there is nothing to delete. */
    public static boolean deleteIfPresent(Session session, NodeRequest wanted) throws TrafficControlException {
        try {
            apply(session, Verb.DELETE, wanted);
            return true;
        } catch (TrafficControlException e) {
            if (e.reason() == Reason.ONLY_DEFAULT_PRESENT || e.reason() == Reason.NOT_FOUND) {
                return false;
            }
            throw e;
        }
    }

    /** Changes a class, and returns it as the kernel then reports it. */
    public static @Nullable DumpedClass changeClass(Session session, NodeRequest wanted)
            throws TrafficControlException {
        Message encoded = Encoder.encode(Verb.CHANGE, wanted, session.deviceIndex(wanted.device()), session.order());
        for (Message echo :
                request(session, Verb.CHANGE, wanted, encoded, Flags.ECHO).messages()) {
            if (echo.payload().size() >= Rtnl.HEADER_SIZE) {
                return new DumpedClass(wanted.device(), echo.payload());
            }
        }
        return null;
    }

    private static void send(Session session, Verb asked, Verb verb, NodeRequest wanted)
            throws TrafficControlException {
        Message encoded = Encoder.encode(verb, wanted, session.deviceIndex(wanted.device()), session.order());
        int flags = encoded.flags();
        if (verb == Verb.CHANGE && !wanted.isClass() && wanted.handle().equals(Handle.NONE)) {
            // With no flag at all, the kernel would swap a qdisc of another kind for a new one.
            flags = Flags.REPLACE;
        }
        if (session.wantsWarnings() && maySurprise(asked, wanted)) {
            flags |= Flags.ECHO;
        }
        for (Message echo : request(session, verb, wanted, encoded, flags).messages()) {
            if (wanted.options() != null && echo.payload().size() >= Rtnl.HEADER_SIZE) {
                warnOfSurprise(session, asked, wanted.options(), echo);
            }
        }
    }

    private static Reply request(Session session, Verb verb, NodeRequest wanted, Message encoded, int flags)
            throws TrafficControlException {
        try {
            return session.request(new Message(encoded.type(), flags, encoded.payload()));
        } catch (NetlinkException e) {
            Schema schema =
                    wanted.options() == null ? null : wanted.options().values().schema();
            throw RefusalExplainer.explain(session, verb, wanted, BlamedOption.named(e, encoded, schema));
        }
    }

    private static boolean maySurprise(Verb verb, NodeRequest wanted) {
        return !wanted.isClass()
                && (verb == Verb.REPLACE || (verb == Verb.ADD && wanted.handle().equals(Handle.NONE)));
    }

    private static void warnOfSurprise(Session session, Verb verb, KindOptions given, Message echo) {
        var qdisc = new DumpedQdisc("", echo.payload());
        if (verb == Verb.ADD
                && echo.type() == Rtnl.RTM_DELQDISC
                && !qdisc.handle().equals(Handle.NONE)) {
            session.warn("this took the place of " + qdisc.kind() + " " + qdisc.handle()
                    + "; give a handle to have \"add\" fail instead");
        }
        boolean changedInPlace = verb == Verb.REPLACE && echo.type() == Rtnl.RTM_NEWQDISC && !echo.has(Flags.REPLACE);
        List<String> kept = changedInPlace ? RetainedOptions.words(given, qdisc.options()) : List.of();
        if (!kept.isEmpty()) {
            session.warn(given.kind() + " was changed in place and kept \"" + String.join(" ", kept)
                    + "\"; to be rid of that, delete the qdisc first");
        }
    }
}
