package org.jqdisc.internal.monitor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Events;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Links;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/**
 * Follows the changes to traffic control in one namespace. It follows the devices too, since a device is gone by the
 * time that the deletion of its qdiscs is read.
 */
public final class Monitor implements AutoCloseable {
    private static final int RTNLGRP_LINK = 1;
    private static final int RTNLGRP_TC = 4;

    /** A message about traffic control, which is long enough for its header, and the devices by index. */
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

    /** Follows the namespace of this file, or our own. */
    public static Monitor open(@Nullable Path namespace) throws TrafficControlException {
        Session events = Session.open(namespace);
        try {
            return over(events, Session.open(namespace));
        } catch (TrafficControlException e) {
            events.close();
            throw e;
        }
    }

    /** Needs two sessions in the namespace, since one that carries events can ask nothing. It takes them over. */
    public static Monitor over(Session events, Session lookups) throws TrafficControlException {
        var monitor = new Monitor(events, lookups);
        try {
            monitor.subscribe();
            monitor.learnNames();
            return monitor;
        } catch (TrafficControlException e) {
            monitor.close();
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
        return new News(eventsIn(received.messages()), received.dropped());
    }

    /** The events among these messages, which may also come from a {@link Recording}. */
    public List<Event> eventsIn(List<Message> messages) throws TrafficControlException {
        List<Event> found = new ArrayList<>();
        for (Message message : messages) {
            if (message.type() == Links.NEW || message.type() == Links.DELETE) {
                follow(message);
            } else if (EventPrinter.isAboutActions(message)) {
                found.add(new Event("", message, Collections.unmodifiableMap(names)));
            } else if (message.type() >= Links.NEW && message.payload().size() >= Rtnl.HEADER_SIZE) {
                int index = message.payload().s32(Rtnl.DEVICE_OFFSET);
                String name = names.get(index);
                found.add(new Event(
                        name != null ? name : lookups.deviceName(index), message, Collections.unmodifiableMap(names)));
            }
        }
        return found;
    }

    @Override
    public void close() {
        events.close();
        lookups.close();
    }

    private void subscribe() throws TrafficControlException {
        try {
            events.connection().subscribe(RTNLGRP_LINK);
            events.connection().subscribe(RTNLGRP_TC);
        } catch (NetlinkException e) {
            throw Session.failure(e);
        }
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
