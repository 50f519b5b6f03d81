package org.jqdisc.observe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.rtnl.DumpedNode;
import org.jqdisc.internal.rtnl.DumpedQdisc;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.Selection;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The qdiscs and classes of some devices, read over one socket. A device may go and come back. */
public final class Source {
    /** What other kinds list as classes is their one child, or flows, which come and go by the thousand. */
    private static final Set<String> WITH_CLASSES =
            Set.of("htb", "hfsc", "drr", "qfq", "ets", "prio", "multiq", "mq", "mqprio", "taprio", "cbq");

    private final Session session;
    private final List<String> devices;

    /** With no devices named, it reads all. Those that are named must be there at first. */
    public Source(Session session, List<String> devices) throws TrafficControlException {
        this.session = session;
        this.devices = List.copyOf(devices);
        for (String device : devices) {
            session.device(device);
        }
    }

    /** Each node once, although a listing that changes meanwhile may repeat some. */
    List<DumpedNode> read() throws TrafficControlException {
        Map<Identity, DumpedNode> nodes = new LinkedHashMap<>();
        if (devices.isEmpty()) {
            readInto(null, nodes);
        }
        for (String device : devices) {
            readInto(device, nodes);
        }
        return new ArrayList<>(nodes.values());
    }

    private void readInto(@Nullable String device, Map<Identity, DumpedNode> nodes) throws TrafficControlException {
        try {
            for (DumpedQdisc qdisc : Listings.qdiscs(session, new Selection(device, Handle.NONE, Handle.NONE, false))) {
                nodes.put(Identity.of(qdisc), qdisc);
                if (WITH_CLASSES.contains(qdisc.kind().name())) {
                    Listings.classesOf(session, qdisc).forEach(found -> nodes.put(Identity.of(found), found));
                }
            }
        } catch (TrafficControlException e) {
            if (e.reason() != TrafficControlException.Reason.NO_SUCH_DEVICE) {
                throw e;
            }
        }
    }
}
