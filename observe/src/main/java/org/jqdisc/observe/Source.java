package org.jqdisc.observe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.DumpedNode;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.Selection;
import org.jqdisc.internal.rtnl.FilterListings;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.netlink.Link;
import org.jspecify.annotations.Nullable;

/** The qdiscs and classes of some devices, read over one socket. A device may go and come back. */
public final class Source implements AutoCloseable {

    private final Session session;
    private final List<String> devices;

    public Source(Session session, List<String> devices) {
        this.session = session;
        this.devices = List.copyOf(devices);
    }

    /**
     * Opens the namespace of this file, or our own. With no devices named, it reads all. Those that are named must be
     * there at first.
     */
    public static Source open(@Nullable Path namespace, List<String> devices) throws TrafficControlException {
        Session session = Session.open(namespace);
        try {
            for (String device : devices) {
                session.device(device);
            }
        } catch (TrafficControlException e) {
            session.close();
            throw e;
        }
        return new Source(session, devices);
    }

    @Override
    public void close() {
        session.close();
    }

    List<DumpedNode> read() throws TrafficControlException {
        return read(absence -> {});
    }

    /** Each node once, although a listing that changes meanwhile may repeat some. */
    List<DumpedNode> read(Consumer<Absence> absences) throws TrafficControlException {
        Map<Identity, DumpedNode> nodes = new LinkedHashMap<>();
        for (DumpedQdisc qdisc : qdiscs(absences)) {
            nodes.put(Identity.of(qdisc), qdisc);
            // What other kinds list as classes is their one child, or flows, which come and go by the thousand.
            for (KindTrait trait : List.of(KindTrait.ADDED_CLASSES, KindTrait.FIXED_CLASSES)) {
                Listings.classesOf(session, List.of(qdisc), trait)
                        .forEach(found -> nodes.put(Identity.of(found), found));
            }
        }
        return new ArrayList<>(nodes.values());
    }

    /** The filters of the devices that these nodes are on. Those of a shared block come once for each device. */
    List<DumpedFilter> filtersOf(List<DumpedNode> nodes) throws TrafficControlException {
        List<DumpedFilter> filters = new ArrayList<>();
        for (String device : nodes.stream().map(DumpedNode::device).distinct().toList()) {
            try {
                filters.addAll(FilterListings.all(session, device));
            } catch (TrafficControlException e) {
                if (e.reason() != TrafficControlException.Reason.NO_SUCH_DEVICE) {
                    throw e;
                }
            }
        }
        return filters;
    }

    /** Those of named devices come in the order of the names. */
    private List<DumpedQdisc> qdiscs(Consumer<Absence> absences) throws TrafficControlException {
        if (devices.isEmpty()) {
            List<DumpedQdisc> all = Listings.qdiscs(session, Selection.EVERYTHING);
            if (all.isEmpty()) {
                absences.accept(Absence.ofAnyQdisc());
            }
            return all;
        }
        List<Link> present = new ArrayList<>();
        for (String device : devices) {
            session.findDevice(device).ifPresentOrElse(present::add, () -> absences.accept(Absence.ofDevice(device)));
        }
        List<Integer> order = present.stream().map(Link::index).toList();
        List<DumpedQdisc> qdiscs = Listings.qdiscsOn(session, present).stream()
                .sorted(Comparator.comparingInt(qdisc -> order.indexOf(qdisc.deviceIndex())))
                .toList();
        for (Link link : present) {
            if (qdiscs.stream().noneMatch(qdisc -> qdisc.deviceIndex() == link.index())) {
                absences.accept(Absence.ofQdiscOn(link.name()));
            }
        }
        return qdiscs;
    }
}
