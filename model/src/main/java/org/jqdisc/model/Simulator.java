package org.jqdisc.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A shell in Java: it holds packets and a clock, and calls an algorithm's hooks in the order that a module does. An
 * algorithm that breaks the contract gets an {@link IllegalStateException}.
 */
@SuppressWarnings("EnumOrdinal") // the ordinals are the values in C
public final class Simulator {
    /** The shell never runs a timer faster than this. */
    private static final long MIN_TICK = 100_000;

    /** The MTU, with the link header, until another is set. */
    public static final long ETHERNET_MTU = 1514;

    private static final long NEVER = Long.MAX_VALUE;

    /** A packet that left, and what the algorithm made of it as it did. */
    public record Departure(Packet packet, Verdict verdict, int queue, long arrivedAt) {}

    private record Queued(Packet packet, int trafficClass, long arrivedAt, long note) {}

    private final Aqm aqm;
    private final Set<Feature> features;
    private final Event event;
    private final List<Deque<Queued>> queues = List.of(new ArrayDeque<>(), new ArrayDeque<>());
    private final long[] bytes = new long[2];
    private Consumer<Event> observer = ignored -> {};
    private Options options;
    private boolean created;
    private long now = 1;
    private long nextTick = NEVER;
    private long mtu = ETHERNET_MTU;
    private long memory;
    private long generator = 1;

    /** The qdisc comes to exist with the first {@link #change} that is accepted. */
    public Simulator(Aqm aqm, Options defaults) {
        this.aqm = aqm;
        this.features = aqm.features();
        this.event = new Event(features);
        this.options = defaults;
    }

    /** Shows every event to {@code watcher}, after the algorithm has dealt with it. */
    public void observe(Consumer<Event> watcher) {
        observer = watcher;
    }

    /** Sets the state of the random number generator; see {@link Pcg32#stateThatDraws}. */
    public void seed(long state) {
        generator = state;
    }

    public void setMtu(long bytesWithHeader) {
        mtu = bytesWithHeader;
    }

    public long now() {
        return now;
    }

    public long packets() {
        return (long) queues.get(0).size() + queues.get(1).size();
    }

    public long bytes() {
        return bytes[0] + bytes[1];
    }

    /** Creates the qdisc or changes it, and tells whether the options were accepted. */
    public boolean change(Map<String, Long> request) {
        Options merged = options.merge(request);
        if (call(Hook.CHECK, merged) != 0) {
            return false;
        }
        options = merged;
        call(Hook.CONFIGURE, merged);
        if (!created) {
            created = true;
            call(Hook.RESET, null);
            tick();
        }
        while (packets() > 0 && call(Hook.TRIM, null) != Aqm.NO_QUEUE) {
            take((int) event.result());
        }
        return true;
    }

    /** Purges the queues, as when the link goes down. */
    public void reset() {
        queues.forEach(Deque::clear);
        bytes[0] = 0;
        bytes[1] = 0;
        memory = 0;
        call(Hook.RESET, null);
    }

    /** Lets time pass, with every tick of the timer on time. */
    public void advance(long nanos) {
        long end = now + nanos;
        while (nextTick <= end) {
            now = nextTick;
            tick();
        }
        now = end;
    }

    /** Lets time pass with the timer held up, so that it ticks once at most. */
    public void stall(long nanos) {
        now += nanos;
        if (nextTick <= now) {
            tick();
        }
    }

    public Verdict enqueue(Packet packet) {
        if (bytes() + packet.length() > Event.MAX_BACKLOG) {
            return Verdict.OVERFLOW;
        }
        describe(packet);
        int trafficClass = classify(packet);
        event.set(Input.CLASS, trafficClass);
        call(Hook.ENQUEUE, null);
        Verdict verdict = verdictOn(packet);
        if (verdict.keepsPacket()) {
            int queue = event.placedQueue();
            require(queue == 0 || (queue == 1 && features.contains(Feature.TWO_QUEUES)), "chose a missing queue");
            queues.get(queue).add(new Queued(packet.after(verdict), trafficClass, now, event.placedNote()));
            bytes[queue] += packet.length();
            memory += packet.footprint();
        }
        return verdict;
    }

    /** The next packet that the algorithm does not drop, unless the queues are empty. */
    public Optional<Departure> dequeue() {
        while (packets() > 0) {
            Departure departure = depart();
            if (departure.verdict().keepsPacket()) {
                return Optional.of(departure);
            }
        }
        if (features.contains(Feature.EMPTY_POLLS)) {
            call(Hook.EMPTY, null);
        }
        return Optional.empty();
    }

    private Departure depart() {
        int queue = features.contains(Feature.TWO_QUEUES) ? (int) call(Hook.SELECT, null) : 0;
        Queued head = take(queue);
        describe(head.packet());
        event.set(Input.CLASS, head.trafficClass());
        event.set(Input.QUEUE, queue);
        event.set(Input.ARRIVED_AT, head.arrivedAt());
        event.set(Input.NOTE, head.note());
        call(Hook.DEQUEUE, null);
        Verdict verdict = verdictOn(head.packet());
        require(verdict == Verdict.PASS || features.contains(Feature.DEQUEUE_VERDICTS), "judged a departing packet");
        require(verdict != Verdict.OVERFLOW, "found no room for a departing packet");
        require(verdict != Verdict.DROP || packets() > 0, "dropped the last packet as it departed");
        return new Departure(head.packet().after(verdict), verdict, queue, head.arrivedAt());
    }

    private int classify(Packet packet) {
        if (!features.contains(Feature.CLASSES)) {
            return 0;
        }
        int chosen = (int) call(Hook.CLASSIFY, null);
        require(chosen >= Aqm.UNCLASSIFIED && chosen < Event.CLASSES, "chose a missing class");
        return chosen == Aqm.UNCLASSIFIED ? packet.filterClass() : chosen;
    }

    private Verdict verdictOn(Packet packet) {
        require(event.verdict() != Verdict.MARK || packet.ecn().capable(), "marked a packet that is not ECN-capable");
        return event.verdict();
    }

    private Queued take(int queue) {
        require((queue == 0 || queue == 1) && !queues.get(queue).isEmpty(), "chose an empty queue");
        Queued head = queues.get(queue).remove();
        bytes[queue] -= head.packet().length();
        memory -= head.packet().footprint();
        return head;
    }

    private void tick() {
        if (features.contains(Feature.TIMER)) {
            nextTick = now + Math.max(MIN_TICK, call(Hook.TICK, null));
        }
    }

    private void describe(Packet packet) {
        event.set(Input.LENGTH, packet.length());
        event.set(Input.ECN, packet.ecn().ordinal());
        event.set(Input.FOOTPRINT, packet.footprint());
    }

    private long call(Hook hook, @Nullable Options itsOptions) {
        event.begin(hook, itsOptions);
        event.set(Input.NOW, now);
        event.set(Input.RANDOM, generator);
        event.set(Input.MTU, mtu);
        event.set(Input.MEMORY, memory);
        describeQueue(0, Input.PACKETS_0, Input.BYTES_0, Input.HEAD_ARRIVED_AT_0);
        describeQueue(1, Input.PACKETS_1, Input.BYTES_1, Input.HEAD_ARRIVED_AT_1);
        long result = event.run(aqm);
        generator = event.generator();
        observer.accept(event);
        return result;
    }

    private void describeQueue(int queue, Input packets, Input backlog, Input headArrivedAt) {
        Queued head = queues.get(queue).peek();
        event.set(packets, queues.get(queue).size());
        event.set(backlog, bytes[queue]);
        event.set(headArrivedAt, head == null ? 0 : head.arrivedAt());
    }

    private static void require(boolean kept, String breach) {
        if (!kept) {
            throw new IllegalStateException("the algorithm " + breach);
        }
    }
}
