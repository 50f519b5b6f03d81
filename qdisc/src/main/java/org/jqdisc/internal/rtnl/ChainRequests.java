package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.DumpedChain;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;

/** Adds, deletes and lists chains. */
public final class ChainRequests {
    private ChainRequests() {}

    public static void apply(Session session, Verb verb, RuleRequest wanted) throws TrafficControlException {
        send(session, verb == Verb.DELETE ? Rtnl.RTM_DELCHAIN : Rtnl.RTM_NEWCHAIN, wanted);
    }

    public static DumpedChain get(Session session, RuleRequest wanted) throws TrafficControlException {
        List<DumpedChain> found = decode(wanted.place(), send(session, Rtnl.RTM_GETCHAIN, wanted));
        if (found.isEmpty()) {
            throw Session.failure(new NetlinkException("the kernel's answer holds no chain", Errno.EBADMSG));
        }
        return found.get(0);
    }

    public static List<DumpedChain> list(Session session, RuleRequest wanted) throws TrafficControlException {
        Attachment place = wanted.place();
        List<DumpedChain> found = decode(place, session.dump(encode(session, Rtnl.RTM_GETCHAIN, wanted)));
        if (found.isEmpty() && place.device() == null && !FilterListings.hasBlock(session, place.block())) {
            throw FilterRefusalExplainer.missingBlock(place.block());
        }
        return found;
    }

    /** For a caller that knows the place to exist, and the index of its device. */
    static List<DumpedChain> at(Session session, Attachment place, int deviceIndex) throws TrafficControlException {
        return decode(
                place,
                session.dump(FilterMessages.aboutChain(
                        Rtnl.RTM_GETCHAIN, RuleRequest.at(place), deviceIndex, session.order())));
    }

    /** Does nothing if the chain is not there. */
    public static void deleteIfPresent(Session session, RuleRequest wanted) throws TrafficControlException {
        if (!list(session, wanted).isEmpty()) {
            apply(session, Verb.DELETE, wanted);
        }
    }

    private static List<Message> send(Session session, int type, RuleRequest wanted) throws TrafficControlException {
        try {
            return session.request(encode(session, type, wanted)).messages();
        } catch (NetlinkException e) {
            throw explain(session, wanted, e);
        }
    }

    private static Message encode(Session session, int type, RuleRequest wanted) throws TrafficControlException {
        String device = wanted.place().device();
        return FilterMessages.aboutChain(
                type, wanted, device == null ? Attachment.BLOCK_DEVICE : session.deviceIndex(device), session.order());
    }

    private static TrafficControlException explain(Session session, RuleRequest wanted, NetlinkException e)
            throws TrafficControlException {
        long index = wanted.chain() == null ? 0 : wanted.chain();
        String said = String.valueOf(e.kernelMessage());
        if (e.errno() == Errno.EEXIST) {
            String message = "chain " + index + " exists already; choose another number, or delete it and its filters";
            return new TrafficControlException(Reason.ALREADY_EXISTS, e.errno(), message, e);
        }
        if (said.contains("specified filter chain")) {
            String message = "there is no chain " + index + "; \"jqdisc chain show " + wanted.place()
                    + "\" lists those that exist";
            return new TrafficControlException(Reason.NOT_FOUND, e.errno(), message, e);
        }
        if (said.contains("templates are not supported")) {
            String message = "this kind of filter cannot be a template; use flower, or leave the template out";
            return new TrafficControlException(Reason.REFUSED, e.errno(), message, e);
        }
        return FilterRefusalExplainer.explain(session, Verb.ADD, RuleRequest.at(wanted.place()), e);
    }

    private static List<DumpedChain> decode(Attachment place, List<Message> messages) {
        List<DumpedChain> chains = new ArrayList<>();
        for (Message message : messages) {
            boolean isChain = message.type() == Rtnl.RTM_NEWCHAIN || message.type() == Rtnl.RTM_GETCHAIN;
            if (isChain && message.payload().size() >= Rtnl.HEADER_SIZE) {
                chains.add(new DumpedChain(
                        DumpedFilter.decode(place.device() == null ? "" : place.device(), message.payload()), place));
            }
        }
        return chains;
    }
}
