package org.jqdisc;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.internal.rtnl.Alterations;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.Selection;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.rtnl.Verb;
import org.jqdisc.internal.rtnl.Wanted;

/**
 * Installs and inspects the qdiscs and classes of one network namespace.
 *
 * <p>Any thread may call any method; calls take turns on one socket. The namespace is fixed when it is opened,
 * whichever thread calls later. A request that is incomplete or contradicts itself throws an {@link
 * IllegalArgumentException} and changes nothing.
 */
public final class TrafficControl implements AutoCloseable {
    private final Session session;

    private TrafficControl(Session session) {
        this.session = session;
    }

    /** Opens the network namespace of the calling thread. */
    public static TrafficControl open() throws TrafficControlException {
        return new TrafficControl(Session.open(null));
    }

    /** Opens the namespace that {@code ip netns} knows by this name. No thread of the caller's enters it. */
    public static TrafficControl openIn(String namespace) throws TrafficControlException {
        return openIn(Session.namespaceFile(namespace));
    }

    /** Opens the namespace of a file such as {@code /proc/1234/ns/net}. No thread of the caller's enters it. */
    public static TrafficControl openIn(Path namespace) throws TrafficControlException {
        return new TrafficControl(Session.open(namespace));
    }

    /**
     * Returns a view that tells {@code listener} what is worth knowing about calls that succeed, such as the kernel's
     * warnings. It shares this one's socket, so closing either closes both.
     */
    public TrafficControl withWarnings(Consumer<String> listener) {
        return new TrafficControl(session.withWarnings(listener));
    }

    /**
     * Creates a qdisc or class where there is none, or only the kernel's default. If the request has no handle, most
     * kernels also let it take the place of a qdisc of another kind; a {@linkplain #withWarnings warning} says so.
     */
    public void add(Request request) throws TrafficControlException {
        alter(Verb.ADD, request);
    }

    /** Changes the options of an existing qdisc or class. It never swaps a qdisc for one of another kind. */
    public void change(Request request) throws TrafficControlException {
        alter(Verb.CHANGE, request);
    }

    /**
     * Creates a qdisc or class, whatever is there. The kernel changes one of the same kind in place, and may then keep
     * options that the request leaves out; a {@linkplain #withWarnings warning} names those.
     */
    public void replace(Request request) throws TrafficControlException {
        alter(Verb.REPLACE, request);
    }

    /** Does what {@link #replace} does for a qdisc, but never creates one. */
    public void link(Request request) throws TrafficControlException {
        alter(Verb.LINK, request);
    }

    /** Deletes a class, or a qdisc with everything below it. The kernel puts its default in a qdisc's place. */
    public void delete(Request request) throws TrafficControlException {
        alter(Verb.DELETE, request);
    }

    /** Does what {@link #delete} does, but returns false if there is nothing to delete. */
    public boolean deleteIfPresent(Request request) throws TrafficControlException {
        return Alterations.deleteIfPresent(session, (Wanted) request);
    }

    /** Lists the qdiscs of one device, with their statistics. */
    public List<Qdisc> qdiscs(String device) throws TrafficControlException {
        return qdiscs(Query.device(device));
    }

    /** Lists the chosen qdiscs, with their statistics, in the kernel's order. */
    public List<Qdisc> qdiscs(Query query) throws TrafficControlException {
        return Collections.unmodifiableList(Listings.qdiscs(session, (Selection) query));
    }

    /** Lists the classes of one device, with their statistics. */
    public List<TrafficClass> classes(String device) throws TrafficControlException {
        return classes(Query.device(device));
    }

    /** Lists the chosen classes, with their statistics, in the kernel's order. */
    public List<TrafficClass> classes(Query query) throws TrafficControlException {
        return Collections.unmodifiableList(Listings.classes(session, (Selection) query));
    }

    /** Returns the namespace's filters, which are reached over this same socket. */
    public Filters filters() {
        return new Filters(session);
    }

    /** Releases the socket. Closing twice is harmless. */
    @Override
    public void close() {
        session.close();
    }

    private void alter(Verb verb, Request request) throws TrafficControlException {
        Alterations.apply(session, verb, (Wanted) request);
    }
}
