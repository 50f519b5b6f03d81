package org.jqdisc.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One call from a shell to an algorithm: the twin of C's {@code struct aqm_event}. Times are in nanoseconds and sizes
 * in bytes. Reading what the shell does not offer during the hook is an error.
 *
 * <p>A shell reuses one instance: {@link #begin}, {@link #set} for each input, then {@link #run}.
 */
@SuppressWarnings("EnumOrdinal") // the ordinals are the values in C
public final class Event {
    /** The shell keeps the bytes in all queues together at or under this, whatever the algorithm's limit. */
    public static final long MAX_BACKLOG = Integer.MAX_VALUE;

    public static final int MAX_MTU = 1 << 20;
    public static final int CLASSES = 3;

    private static final Ecn[] ECN_FIELDS = Ecn.values();
    private static final Verdict[] VERDICTS = Verdict.values();

    private final long[] inputs = new long[Input.values().length];
    private final boolean[][] offered = new boolean[Hook.values().length][inputs.length];
    private Hook hook = Hook.RESET;
    private @Nullable Options options;
    private @Nullable Options optionsAsOffered;
    private long generator;
    private long result;
    private int placedQueue;
    private long placedNote;

    public Event(Set<Feature> features) {
        for (Hook each : Hook.values()) {
            for (Input input : Input.values()) {
                offered[each.ordinal()][input.ordinal()] = input.isOffered(each, features);
            }
        }
    }

    /** The monotonic clock, the same throughout the event: at least 1 and under 2^62. */
    public long now() {
        return read(Input.NOW);
    }

    /** A new draw from 0 to 2^32 - 1. The core must draw exactly as often. */
    public long random() {
        read(Input.RANDOM);
        long draw = Pcg32.output(generator);
        generator = Pcg32.next(generator);
        return draw;
    }

    /** The device's MTU with the link header, from 1 to {@link #MAX_MTU}. */
    public long mtu() {
        return read(Input.MTU);
    }

    /** The packet's length, from 1 to {@link #MAX_BACKLOG}. */
    public long length() {
        return read(Input.LENGTH);
    }

    /** The packet's ECN field; Not-ECT unless it is IPv4 or IPv6. */
    public Ecn ecn() {
        return ECN_FIELDS[(int) read(Input.ECN)];
    }

    /** The memory that the packet occupies. */
    public long footprint() {
        return read(Input.FOOTPRINT);
    }

    /** The packet's class, under {@link #CLASSES}. */
    public int trafficClass() {
        return (int) read(Input.CLASS);
    }

    /** The queue that the departing packet was in. */
    public int queue() {
        return (int) read(Input.QUEUE);
    }

    /** When the departing packet arrived. */
    public long arrivedAt() {
        return read(Input.ARRIVED_AT);
    }

    /** The note that the departing packet was placed with. */
    public long note() {
        return read(Input.NOTE);
    }

    public long packets(int queue) {
        return read(queue == 0 ? Input.PACKETS_0 : Input.PACKETS_1);
    }

    public long bytes(int queue) {
        return read(queue == 0 ? Input.BYTES_0 : Input.BYTES_1);
    }

    /** When the first packet of a queue arrived, or 0 if the queue is empty. */
    public long headArrivedAt(int queue) {
        return read(queue == 0 ? Input.HEAD_ARRIVED_AT_0 : Input.HEAD_ARRIVED_AT_1);
    }

    /** The memory that all queued packets occupy. */
    public long memory() {
        return read(Input.MEMORY);
    }

    /** Chooses the arriving packet's queue, and 32 bits to get back when it departs. Both are 0 unless placed. */
    public void place(int queue, long note) {
        placedQueue = queue;
        placedNote = note;
    }

    public Hook hook() {
        return hook;
    }

    /** The options of a {@link Hook#CHECK} or {@link Hook#CONFIGURE}. */
    public Options options() {
        if (options == null) {
            throw new IllegalStateException(hook + " has no options");
        }
        return options;
    }

    /** The options as they were before {@code check} filled any in. */
    public Options optionsAsOffered() {
        return optionsAsOffered == null ? options() : optionsAsOffered;
    }

    /** What the hook returned: a queue, a class, nanoseconds, a verdict's ordinal, or 1 for options refused. */
    public long result() {
        return result;
    }

    /** What {@link Hook#ENQUEUE} or {@link Hook#DEQUEUE} returned. */
    public Verdict verdict() {
        return VERDICTS[(int) result];
    }

    public int placedQueue() {
        return placedQueue;
    }

    public long placedNote() {
        return placedNote;
    }

    /** The state of the random number generator after the draws so far. */
    public long generator() {
        return generator;
    }

    /** Takes back the draws, so that a second model sees the same ones. */
    public void rewind() {
        generator = inputs[Input.RANDOM.ordinal()];
    }

    public void begin(Hook next, @Nullable Options itsOptions) {
        hook = next;
        options = itsOptions;
        optionsAsOffered = itsOptions == null ? null : itsOptions.copy();
    }

    public void set(Input input, long value) {
        inputs[input.ordinal()] = value;
    }

    public boolean offers(Input input) {
        return offered[hook.ordinal()][input.ordinal()];
    }

    public long read(Input input) {
        if (!offers(input)) {
            throw new IllegalStateException("with these features, the shell does not offer " + input + " to " + hook);
        }
        return inputs[input.ordinal()];
    }

    /** Calls the hook and returns its {@link #result}. */
    public long run(Aqm aqm) {
        rewind();
        place(0, 0);
        result = hook.call(aqm, this);
        return result;
    }
}
