package org.jqdisc.internal.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.rtnl.DumpedClass;
import org.jqdisc.internal.rtnl.DumpedQdisc;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.Rtnl;
import org.jqdisc.internal.rtnl.Selection;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.kind.Red;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Reply;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Asks the kernel for filters. */
public final class FilterListings {
    /** The kinds whose classes can have filters of their own. */
    private static final List<String> FILTERING_CLASSES = List.of("htb", "hfsc", "cbq", "atm");

    private FilterListings() {}

    public static List<DumpedFilter> list(Session session, WantedFilter wanted) throws TrafficControlException {
        Attachment place = wanted.place();
        List<DumpedFilter> entries = dump(
                session, new WantedFilter(place, wanted.protocol(), wanted.priority(), wanted.chain(), null, null));
        if (entries.isEmpty() && place.device() == null && !hasBlock(session, place.block())) {
            throw FilterRefusal.missingBlock(place.block());
        }
        return new Recreation(session, entries).inKernelsOrder();
    }

    public static List<DumpedFilter> all(Session session, String device) throws TrafficControlException {
        List<DumpedFilter> entries = new ArrayList<>();
        for (Attachment place : placesOf(session, device)) {
            entries.addAll(dump(session, WantedFilter.at(place)));
        }
        return new Recreation(session, entries).inOrderOfCreation();
    }

    public static DumpedFilter get(Session session, WantedFilter wanted) throws TrafficControlException {
        if (wanted.priority() == 0 || wanted.rule() == null || wanted.rule().handle() == 0) {
            throw new IllegalArgumentException(
                    "the command does not say which filter; give \"pref PRIORITY\", \"handle HANDLE\" and the kind");
        }
        try {
            return ask(session, wanted);
        } catch (NetlinkException e) {
            throw FilterRefusal.explain(session, null, wanted, e);
        }
    }

    /** Does what {@link #get} does, but returns null if the kernel has no such entry. */
    static @Nullable DumpedFilter find(Session session, WantedFilter wanted) throws TrafficControlException {
        try {
            return ask(session, wanted);
        } catch (NetlinkException e) {
            if (e.refusal()) {
                return null;
            }
            throw Session.failure(e);
        }
    }

    static List<DumpedFilter> dump(Session session, WantedFilter wanted) throws TrafficControlException {
        Link link = linkOf(session, wanted.place());
        Message query = FilterMessages.query(wanted, indexOf(link), session.order());
        try {
            return decode(session, link, session.dump(query, FilterMessages.NEW));
        } catch (TrafficControlException e) {
            throw e.errno() == Errno.EMSGSIZE ? FilterRefusal.unlistable(wanted.place(), e) : e;
        }
    }

    static int indexOf(Session session, Attachment place) throws TrafficControlException {
        return indexOf(linkOf(session, place));
    }

    static List<DumpedQdisc> qdiscsOf(Session session, @Nullable String device) throws TrafficControlException {
        return Listings.qdiscs(session, new Selection(device, Handle.NONE, Handle.NONE, false));
    }

    static boolean hasBlock(Session session, long block) throws TrafficControlException {
        for (DumpedQdisc qdisc : qdiscsOf(session, null)) {
            if (blocksOf(qdisc).contains(block)) {
                return true;
            }
        }
        return false;
    }

    private static DumpedFilter ask(Session session, WantedFilter wanted)
            throws NetlinkException, TrafficControlException {
        Link link = linkOf(session, wanted.place());
        Reply reply = session.request(FilterMessages.query(wanted, indexOf(link), session.order()));
        List<DumpedFilter> found = decode(session, link, reply.messages());
        if (found.isEmpty()) {
            throw new NetlinkException("the kernel's answer holds no filter", Errno.EBADMSG);
        }
        return found.get(0);
    }

    private static List<DumpedFilter> decode(Session session, @Nullable Link link, List<Message> messages)
            throws TrafficControlException {
        List<DumpedFilter> entries = new ArrayList<>(messages.size());
        Map<Integer, String> names = new HashMap<>();
        for (Message message : messages) {
            if (message.type() == FilterMessages.NEW && message.payload().size() >= Rtnl.HEADER_SIZE) {
                DumpedFilter entry = DumpedFilter.decode(link == null ? "" : link.name(), message.payload());
                for (Link target : entry.sendsToDevices() && names.isEmpty() ? session.devices() : List.<Link>of()) {
                    names.put(target.index(), target.name());
                }
                entries.add(entry.withDevices(names));
            }
        }
        return entries;
    }

    private static Set<Attachment> placesOf(Session session, String device) throws TrafficControlException {
        Attachment root = Attachment.ofDevice(device);
        Set<Attachment> places = new LinkedHashSet<>();
        for (DumpedQdisc qdisc : qdiscsOf(session, device)) {
            for (long block : blocksOf(qdisc)) {
                places.add(Attachment.ofBlock(block));
            }
            for (Handle parent : parentsOf(qdisc)) {
                places.add(root.below(parent));
            }
            if (FILTERING_CLASSES.contains(qdisc.kind().name())) {
                for (DumpedClass found : Listings.classesOf(session, qdisc)) {
                    places.add(root.below(found.handle()));
                }
            }
        }
        return places;
    }

    /** Where the qdisc has filters that are not in a shared block. */
    private static List<Handle> parentsOf(DumpedQdisc qdisc) {
        boolean clsact = qdisc.kind().name().equals("clsact");
        List<Handle> parents = new ArrayList<>();
        if (!qdisc.handle().equals(Handle.NONE) && qdisc.ingressBlock().isEmpty()) {
            parents.add(clsact ? Attachment.INGRESS : qdisc.handle());
        }
        if (clsact && qdisc.egressBlock().isEmpty()) {
            parents.add(Attachment.EGRESS);
        }
        return parents;
    }

    public static List<Long> blocksOf(DumpedQdisc qdisc) {
        List<Long> blocks = new ArrayList<>(
                List.of(qdisc.ingressBlock().orElse(0), qdisc.egressBlock().orElse(0)));
        if (qdisc.kind().name().equals("red")) {
            blocks.add(qdisc.options().get(Red.EARLY_DROP_BLOCK).orElse(0L));
            blocks.add(qdisc.options().get(Red.MARK_BLOCK).orElse(0L));
        }
        blocks.removeAll(List.of(0L));
        return blocks;
    }

    private static @Nullable Link linkOf(Session session, Attachment place) throws TrafficControlException {
        return place.device() == null ? null : session.device(place.device());
    }

    private static int indexOf(@Nullable Link link) {
        return link == null ? Attachment.BLOCK_DEVICE : link.index();
    }
}
