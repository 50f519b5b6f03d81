package org.jqdisc.model;

import java.util.Optional;
import java.util.Set;

/**
 * One algorithm in integers: the twin of a C core, with a method for each of the core's hooks.
 *
 * <p>An implementation keeps all its state in three fields named {@code params}, {@code vars} and {@code stats}. Their
 * members are those of the core's structs, in camel case: numbers, booleans, enums, arrays, and objects of these. The
 * cross-check finds them by reflection and compares them as 64-bit numbers, so a {@code u32} is held in a {@code long}.
 * A new instance is all zeros. No decision depends on {@code stats}, whose counters may wrap.
 */
public interface Aqm {
    /** From {@link #classify}: leave the class to the packet's priority and the filters. */
    int UNCLASSIFIED = -1;

    /** From {@link #trim}: the queues are within their limits. */
    int NO_QUEUE = -1;

    /** What this algorithm asks of the shell. */
    Set<Feature> features();

    /**
     * Gives the rule that the options break, if any, and may fill in those that depend on others. The options are the
     * old ones merged with the request's, and each is within its declared range. Touches no state.
     */
    Optional<String> check(Options options, Event event);

    /** Adopts options that passed {@link #check}. */
    void configure(Options options, Event event);

    /** Starts afresh, keeping the options. Follows the first {@link #configure}, and every purge of the queues. */
    void reset(Event event);

    /** With {@link Feature#CLASSES}: the class of an arriving packet, or {@link #UNCLASSIFIED}. */
    default int classify(Event event) {
        return UNCLASSIFIED;
    }

    /** Judges an arriving packet, which the queues do not count yet. */
    Verdict enqueue(Event event);

    /** With {@link Feature#TWO_QUEUES}: which queue to serve. At least one holds a packet, and so must the answer. */
    default int select(Event event) {
        return 0;
    }

    /**
     * Sees a departing packet, which the queues no longer count. Anything but {@link Verdict#PASS} needs {@link
     * Feature#DEQUEUE_VERDICTS}, and the last packet is never dropped.
     */
    Verdict dequeue(Event event);

    /** With {@link Feature#EMPTY_POLLS}: the link asked for a packet and there was none. Not every parent asks. */
    default void empty(Event event) {}

    /** With {@link Feature#TIMER}: the periodic update, first run at creation. Returns nanoseconds until the next. */
    default long tick(Event event) {
        throw new UnsupportedOperationException("this algorithm has no timer");
    }

    /** After a change, while any packet is queued: the queue whose head must be dropped, or {@link #NO_QUEUE}. */
    int trim(Event event);
}
