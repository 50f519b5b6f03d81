package org.jqdisc.internal.rtnl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.TrafficControlException;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Events;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/**
 * Follows the changes to traffic control in one namespace. It follows the devices too, since a device is gone by the
 * time that the deletion of its qdiscs is read.
 */
public final class Monitor implements AutoCloseable {
    private static final int LINK_GROUP = 1;
    private static final int TC_GROUP = 4;
    private static final int NEW_LINK = 16;
    private static final int DELETE_LINK = 17;
    private static final int LINK_HEADER_SIZE = 16;
    private static final int LINK_NAME = 3;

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

    public static Monitor open(@Nullable Path namespace) throws TrafficControlException {
        Session events = Session.open(namespace);
        Session lookups = null;
        try {
            lookups = Session.open(namespace);
            var monitor = new Monitor(events, lookups);
            monitor.subscribe();
            return monitor;
        } catch (TrafficControlException e) {
            events.close();
            if (lookups != null) {
                lookups.close();
            }
            throw e;
        }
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
            if (message.type() == NEW_LINK || message.type() == DELETE_LINK) {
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

    @Override
    public void close() {
        events.close();
        lookups.close();
    }

    private void subscribe() throws TrafficControlException {
        try {
            events.connection().subscribe(LINK_GROUP);
            events.connection().subscribe(TC_GROUP);
        } catch (NetlinkException e) {
            throw Session.failure(e);
        }
        learnNames();
    }

    private void learnNames() throws TrafficControlException {
        names.clear();
        for (Link link : lookups.devices()) {
            names.put(link.index(), link.name());
        }
    }

    private void follow(Message link) {
        if (link.payload().size() < LINK_HEADER_SIZE) {
            return;
        }
        int index = link.payload().s32(Rtnl.DEVICE_OFFSET);
        Attribute name = link.payload().attributes(LINK_HEADER_SIZE).find(LINK_NAME);
        if (link.type() == DELETE_LINK) {
            names.remove(index);
        } else if (name != null) {
            names.put(index, name.payload().deviceName());
        }
    }
}
