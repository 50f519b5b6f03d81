package org.jqdisc.tree;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.host.DeviceSpeeds;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.netlink.Ethtool;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/** The trees of one network namespace. */
public final class Trees implements AutoCloseable {
    private final Session session;
    private final LinkSpeeds speeds;
    private final @Nullable Path namespace;

    /** {@code session} is connected to the namespace of this file, or with null to our own. */
    public Trees(Session session, @Nullable Path namespace) {
        this.session = session;
        this.speeds = new DeviceSpeeds(namespace);
        this.namespace = namespace;
    }

    /** Opens the namespace of this file, or our own. */
    public static Trees open(@Nullable Path namespace) throws TrafficControlException {
        return new Trees(Session.open(namespace), namespace);
    }

    /** A view that tells of the kernel's warnings. It shares this one's socket. */
    public Trees withWarnings(Consumer<String> listener) {
        return new Trees(session.withWarnings(listener), namespace);
    }

    /** The trees of these devices, or with no names of all. */
    public Forest installed(List<String> devices) throws TrafficControlException {
        Forest reported = InstalledTreeReader.of(
                session,
                devices.isEmpty() ? session.devices().stream().map(Link::name).toList() : devices);
        return new Ledger(session, speeds).read(reported).addTo(reported);
    }

    /** A mistake is an {@link IllegalArgumentException} that starts with {@code name} and the line. */
    public Forest read(String name, String text) throws TrafficControlException {
        return TreeReader.read(name, text, session, speeds);
    }

    /** What the kernel accepts in these trees although it is unlikely to be meant, each with its effect and remedy. */
    public List<String> pitfalls(Forest forest) {
        Map<String, Boolean> merging = new HashMap<>();
        return Pitfalls.in(forest, device -> merging.computeIfAbsent(device, this::mergesPackets));
    }

    /** Compares the wanted trees with the installed ones, and changes nothing yet. */
    public Change changeTo(Forest wanted) throws TrafficControlException {
        return new Change(session, speeds, wanted);
    }

    /** Undoes the change of another process from its snapshot and journal, and says how that went. */
    public String restore(String snapshot) {
        return Snapshot.restore(snapshot, session, speeds, new Memory(), line -> {});
    }

    @Override
    public void close() {
        session.close();
    }

    private boolean mergesPackets(String device) {
        try {
            return Ethtool.isActive(namespace, device, "rx-gro");
        } catch (NetlinkException unknown) {
            return false;
        }
    }
}
