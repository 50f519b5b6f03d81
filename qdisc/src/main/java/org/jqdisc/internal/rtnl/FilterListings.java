package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.DumpedChain;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.message.Selection;
import org.jqdisc.internal.message.SharedBlocks;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.Reply;
import org.jspecify.annotations.Nullable;

/** Asks the kernel for filters. */
public final class FilterListings {

    private FilterListings() {}

    public static List<DumpedFilter> list(Session session, RuleRequest wanted) throws TrafficControlException {
        Attachment place = wanted.place();
        List<DumpedFilter> entries =
                dump(session, new RuleRequest(place, wanted.protocol(), wanted.priority(), wanted.chain(), null, null));
        if (entries.isEmpty() && place.device() == null && !hasBlock(session, place.block())) {
            throw FilterRefusalExplainer.missingBlock(place.block());
        }
        return new FilterRestorer(session, entries).inKernelsOrder();
    }

    public static List<DumpedFilter> all(Session session, String device) throws TrafficControlException {
        Link link = session.device(device);
        List<DumpedQdisc> qdiscs = Listings.qdiscsOn(session, List.of(link));
        return at(
                session,
                link,
                FilterPlaces.among(qdiscs, Listings.classesOf(session, qdiscs, KindTrait.FILTERS_IN_CLASSES)));
    }

    /**
     * For a caller that has listed the device's qdiscs and classes already. It leaves out the shared blocks, and
     * puts the {@linkplain DumpedChain#asFilter templates} of chains first.
     */
    public static List<DumpedFilter> own(
            Session session, Link device, List<DumpedQdisc> qdiscs, List<DumpedClass> classes)
            throws TrafficControlException {
        Set<Attachment> places = FilterPlaces.among(qdiscs, classes);
        places.removeIf(place -> place.device() == null);
        return withTemplates(session, device, places);
    }

    /** In an order in which they can be added again. A block that is not there has none. */
    public static List<DumpedFilter> ofBlock(Session session, long block) throws TrafficControlException {
        return withTemplates(session, null, Set.of(Attachment.ofBlock(block)));
    }

    /** Most places have no chain, and so need not be asked for filters. */
    private static List<DumpedFilter> withTemplates(Session session, @Nullable Link device, Set<Attachment> places)
            throws TrafficControlException {
        List<DumpedFilter> entries = new ArrayList<>();
        Set<Attachment> withChains = new LinkedHashSet<>();
        for (Attachment place : places) {
            for (DumpedChain chain : ChainRequests.at(session, place, indexOf(device))) {
                withChains.add(place);
                if (chain.template().isPresent()) {
                    entries.add(chain.asFilter());
                }
            }
        }
        entries.addAll(at(session, device, withChains));
        return entries;
    }

    private static List<DumpedFilter> at(Session session, @Nullable Link device, Set<Attachment> places)
            throws TrafficControlException {
        List<DumpedFilter> entries = new ArrayList<>();
        for (Attachment place : places) {
            entries.addAll(dump(session, place.device() == null ? null : device, RuleRequest.at(place)));
        }
        return new FilterRestorer(session, entries).inOrderOfCreation();
    }

    public static DumpedFilter get(Session session, RuleRequest wanted) throws TrafficControlException {
        if (wanted.priority() == 0 || wanted.rule() == null || wanted.rule().handle() == 0) {
            throw new IllegalArgumentException(
                    "the command does not say which filter; give \"pref PRIORITY\", \"handle HANDLE\" and the kind");
        }
        try {
            DumpedFilter found = ask(session, wanted);
            if (found == null) {
                throw new NetlinkException("the kernel's answer holds no filter", Errno.EBADMSG);
            }
            return found;
        } catch (NetlinkException e) {
            throw FilterRefusalExplainer.explain(session, null, wanted, e);
        }
    }

    /** Does what {@link #get} does, but returns null if the kernel has no such entry. */
    static @Nullable DumpedFilter find(Session session, RuleRequest wanted) throws TrafficControlException {
        try {
            return ask(session, wanted);
        } catch (NetlinkException e) {
            if (e.refusal()) {
                return null;
            }
            throw Session.failure(e);
        }
    }

    static List<DumpedFilter> dump(Session session, RuleRequest wanted) throws TrafficControlException {
        return dump(session, linkOf(session, wanted.place()), wanted);
    }

    public static boolean hasBlock(Session session, long block) throws TrafficControlException {
        for (DumpedQdisc qdisc : Listings.qdiscs(session, Selection.EVERYTHING)) {
            if (SharedBlocks.of(qdisc).inUse().contains(block)) {
                return true;
            }
        }
        return false;
    }

    /** Reads the kernel's notice of a change, which names the device by its index. */
    public static DumpedFilter ofNotice(Session session, Payload notice) throws TrafficControlException {
        int index = notice.s32(Rtnl.DEVICE_OFFSET);
        return DumpedFilter.decode(index == Attachment.BLOCK_DEVICE ? "" : session.deviceName(index), notice)
                .withDevices(new DeviceNamesByIndex(session));
    }

    private static List<DumpedFilter> dump(Session session, @Nullable Link link, RuleRequest wanted)
            throws TrafficControlException {
        Message query = FilterMessages.query(wanted, indexOf(link), session.order());
        try {
            List<DumpedFilter> entries = decode(session, link, session.dump(query, Rtnl.RTM_NEWTFILTER));
            return wanted.priority() == 0 ? withSkipped(session, link, wanted, entries) : entries;
        } catch (TrafficControlException e) {
            throw e.errno() == Errno.EMSGSIZE ? FilterRefusalExplainer.unlistable(wanted.place(), e) : e;
        }
    }

    /**
     * The kernel skips a matchall filter that does not fit into the rest of a datagram, and lists only the heading of its
     * priority. Asked for that priority alone, it tells.
     */
    private static List<DumpedFilter> withSkipped(
            Session session, @Nullable Link link, RuleRequest wanted, List<DumpedFilter> entries)
            throws TrafficControlException {
        List<DumpedFilter> all = new ArrayList<>(entries.size());
        for (int i = 0; i < entries.size(); i++) {
            DumpedFilter entry = entries.get(i);
            all.add(entry);
            boolean alone = entry.isHeading()
                    && (i + 1 == entries.size() || entries.get(i + 1).isHeading());
            if (alone && entry.priority() != 0) {
                var priority = new RuleRequest(wanted.place(), 0, entry.priority(), entry.chain(), null, null);
                for (DumpedFilter found : dump(session, link, priority)) {
                    if (!found.isHeading() && found.priority() == entry.priority()) {
                        all.add(found);
                    }
                }
            }
        }
        return all;
    }

    private static @Nullable DumpedFilter ask(Session session, RuleRequest wanted)
            throws NetlinkException, TrafficControlException {
        Link link = linkOf(session, wanted.place());
        Reply reply = session.request(FilterMessages.query(wanted, indexOf(link), session.order()));
        List<DumpedFilter> found = decode(session, link, reply.messages());
        return found.isEmpty() ? null : found.get(0).withDevices(new SetNames(session));
    }

    private static List<DumpedFilter> decode(Session session, @Nullable Link link, List<Message> messages)
            throws TrafficControlException {
        List<DumpedFilter> entries = new ArrayList<>(messages.size());
        var names = new DeviceNamesByIndex(session);
        for (Message message : messages) {
            if (message.type() == Rtnl.RTM_NEWTFILTER && message.payload().size() >= Rtnl.HEADER_SIZE) {
                DumpedFilter entry = DumpedFilter.decode(link == null ? "" : link.name(), message.payload());

                entries.add(entry.withDevices(names));
            }
        }
        return entries;
    }

    private static @Nullable Link linkOf(Session session, Attachment place) throws TrafficControlException {
        return place.device() == null ? null : session.device(place.device());
    }

    private static int indexOf(@Nullable Link link) {
        return link == null ? Attachment.BLOCK_DEVICE : link.index();
    }
}
