package org.jqdisc;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Installs and inspects the qdiscs and classes of one network namespace.
 *
 * <p>Any thread may call any method; calls take turns on one socket. The namespace is fixed when it is opened,
 * whichever thread calls later. A request that is incomplete or contradicts itself throws an {@link
 * IllegalArgumentException} and changes nothing.
 */
public final class TrafficControl implements AutoCloseable {
    private final Implementation implementation;

    TrafficControl(Implementation implementation) {
        this.implementation = implementation;
    }

    /** Opens the network namespace of the calling thread. */
    public static TrafficControl open() throws TrafficControlException {
        return new TrafficControl(Implementation.open(null));
    }

    /** Opens the namespace that {@code ip netns} knows by this name. No thread of the caller's enters it. */
    public static TrafficControl openIn(String namespace) throws TrafficControlException {
        return openIn(Implementation.namespaceFile(namespace));
    }

    /** Opens the namespace of a file such as {@code /proc/1234/ns/net}. No thread of the caller's enters it. */
    public static TrafficControl openIn(Path namespace) throws TrafficControlException {
        return new TrafficControl(Implementation.open(namespace));
    }

    /**
     * Returns a view that tells {@code listener} what is worth knowing about calls that succeed, such as the kernel's
     * warnings. It shares this one's socket, so closing either closes both.
     */
    public TrafficControl withWarnings(Consumer<String> listener) {
        return new TrafficControl(implementation.withWarnings(listener));
    }

    /**
     * Creates a qdisc or class where there is none, or only the kernel's default. If the request has no handle, most
     * kernels also let it take the place of a qdisc of another kind; a {@linkplain #withWarnings warning} says so.
     */
    public void add(Request request) throws TrafficControlException {
        implementation.add(request);
    }

    /** Changes the options of an existing qdisc or class. It never swaps a qdisc for one of another kind. */
    public void change(Request request) throws TrafficControlException {
        implementation.change(request);
    }

    /**
     * Creates a qdisc or class, whatever is there. The kernel changes one of the same kind in place, and may then keep
     * options that the request leaves out; a {@linkplain #withWarnings warning} names those.
     */
    public void replace(Request request) throws TrafficControlException {
        implementation.replace(request);
    }

    /** Does what {@link #replace} does for a qdisc, but never creates one. */
    public void link(Request request) throws TrafficControlException {
        implementation.link(request);
    }

    /** Deletes a class, or a qdisc with everything below it. The kernel puts its default in a qdisc's place. */
    public void delete(Request request) throws TrafficControlException {
        implementation.delete(request);
    }

    /** Does what {@link #delete} does, but returns false if there is nothing to delete. */
    public boolean deleteIfPresent(Request request) throws TrafficControlException {
        return implementation.deleteIfPresent(request);
    }

    /** Lists the qdiscs of one device, with their statistics. */
    public List<Qdisc> qdiscs(String device) throws TrafficControlException {
        return qdiscs(Query.device(device));
    }

    /** Lists the chosen qdiscs, with their statistics, in the kernel's order. */
    public List<Qdisc> qdiscs(Query query) throws TrafficControlException {
        return implementation.qdiscs(query);
    }

    /** Lists the classes of one device, with their statistics. */
    public List<TrafficClass> classes(String device) throws TrafficControlException {
        return classes(Query.device(device));
    }

    /** Lists the chosen classes, with their statistics, in the kernel's order. */
    public List<TrafficClass> classes(Query query) throws TrafficControlException {
        return implementation.classes(query);
    }

    /** Returns the namespace's filters, which are reached over this same socket. */
    public Filters filters() {
        return new Filters(implementation);
    }

    /** Returns the namespace's actions, which are reached over this same socket. */
    public FilterActions actions() {
        return new FilterActions(implementation);
    }

    /** Releases the socket. Closing twice is harmless. */
    @Override
    public void close() {
        implementation.close();
    }
}
