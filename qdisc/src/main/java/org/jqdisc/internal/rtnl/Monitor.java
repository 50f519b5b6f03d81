package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.TrafficControlException;
import org.jqdisc.netlink.Events;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Links;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;

/**
 * Follows the changes to traffic control in one namespace. It follows the devices too, since a device is gone by the
 * time that the deletion of its qdiscs is read.
 */
public final class Monitor {
    private static final int LINK_GROUP = 1;
    private static final int TC_GROUP = 4;

    /** A message about a qdisc, class or filter, which is long enough for its {@code tcmsg}, and the devices by index. */
    public record Event(String device, Message message, Map<Integer, String> devices) {}

    /** Some events, and whether the kernel dropped others before them. */
    public record News(List<Event> events, boolean eventsLost) {}

    private final Session events;
    private final Session lookups;
    private final Map<Integer, String> names = new HashMap<>();

    private Monitor(Session events, Session lookups) {
        this.events = events;
        this.lookups = lookups;
    }

    /** Needs two sessions in the namespace, since one that carries events can ask nothing. The caller closes them. */
    public static Monitor over(Session events, Session lookups) throws TrafficControlException {
        try {
            events.connection().subscribe(LINK_GROUP);
            events.connection().subscribe(TC_GROUP);
        } catch (NetlinkException e) {
            throw Session.failure(e);
        }
        var monitor = new Monitor(events, lookups);
        monitor.learnNames();
        return monitor;
    }

    /** Waits for the kernel's next word, which may hold no event of ours. */
    public News next() throws TrafficControlException {
        Events received;
        try {
            received = events.connection().receiveEvents();
        } catch (NetlinkException e) {
            throw Session.failure(e);
        }
        if (received.dropped()) {
            learnNames();
        }
        List<Event> found = new ArrayList<>();
        for (Message message : received.messages()) {
            if (message.type() == Links.NEW || message.type() == Links.DELETE) {
                follow(message);
            } else if (message.payload().size() >= Rtnl.HEADER_SIZE) {
                int index = message.payload().s32(Rtnl.DEVICE_OFFSET);
                String name = names.get(index);
                found.add(new Event(
                        name != null ? name : lookups.deviceName(index), message, Collections.unmodifiableMap(names)));
            }
        }
        return new News(found, received.dropped());
    }

    private void learnNames() throws TrafficControlException {
        names.clear();
        for (Link link : lookups.devices()) {
            names.put(link.index(), link.name());
        }
    }

    private void follow(Message message) {
        Link link = Links.decode(message);
        if (link != null && message.type() == Links.DELETE) {
            names.remove(link.index());
        } else if (link != null) {
            names.put(link.index(), link.name());
        }
    }
}
