package org.jqdisc.tree;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.host.DeviceSpeeds;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.netlink.Link;
import org.jspecify.annotations.Nullable;

/** The trees of one network namespace. */
public final class Trees implements AutoCloseable {
    private final Session session;
    private final LinkSpeeds speeds;

    public Trees(Session session, LinkSpeeds speeds) {
        this.session = session;
        this.speeds = speeds;
    }

    /** Opens the namespace of this file, or our own. */
    public static Trees open(@Nullable Path namespace) throws TrafficControlException {
        return new Trees(Session.open(namespace), new DeviceSpeeds(namespace));
    }

    /** A view that tells of the kernel's warnings. It shares this one's socket. */
    public Trees withWarnings(Consumer<String> listener) {
        return new Trees(session.withWarnings(listener), speeds);
    }

    /** The file that describes these devices, or with no names all of them. */
    public String save(List<String> devices, Consumer<String> warnings) throws TrafficControlException {
        List<String> chosen =
                devices.isEmpty() ? session.devices().stream().map(Link::name).toList() : devices;
        return TreeWriter.write(InstalledTreeReader.of(session, chosen), warnings);
    }

    /** A mistake is an {@link IllegalArgumentException} that starts with {@code name} and the line. */
    public Forest read(String name, String text) throws TrafficControlException {
        return TreeReader.read(name, text, session, speeds);
    }

    public Plan plan(Forest wanted) throws TrafficControlException {
        return Plan.between(InstalledTreeReader.beside(session, wanted), wanted);
    }

    /** All that applying the wanted trees may touch, as it is now. */
    public Snapshot snapshot(Forest wanted) throws TrafficControlException {
        return Snapshot.of(InstalledTreeReader.around(session, wanted), session, speeds);
    }

    /** Stops at the first step that fails. Returns what still differs in the end. */
    public Plan apply(Forest wanted, Reconciler.Irreplaceable irreplaceable, BooleanSupplier interrupted)
            throws TrafficControlException {
        Forest start = InstalledTreeReader.of(session, wanted.deviceNames());
        return Plan.between(new Reconciler(session, wanted, irreplaceable, interrupted).run(start), wanted);
    }

    /** Restores the trees, and says how that went. */
    public String restore(Snapshot earlier) {
        return earlier.restore(session, speeds);
    }

    @Override
    public void close() {
        session.close();
    }
}
