package org.jqdisc.model;

import java.util.Set;

/** Everything that an algorithm can learn from its shell. {@link Event} describes each. */
public enum Input {
    NOW,

    /** The state of the random number generator before the event. */
    RANDOM,
    MTU,
    LENGTH,
    ECN,
    FOOTPRINT,
    CLASS,
    QUEUE,
    ARRIVED_AT,
    NOTE,
    PACKETS_0,
    PACKETS_1,
    BYTES_0,
    BYTES_1,
    HEAD_ARRIVED_AT_0,
    HEAD_ARRIVED_AT_1,
    MEMORY;

    /** Whether a shell with these features has this input during a hook. */
    public boolean isOffered(Hook hook, Set<Feature> features) {
        return switch (this) {
            case NOW, MTU -> true;
            case RANDOM, PACKETS_0, PACKETS_1, BYTES_0, BYTES_1 -> hook != Hook.CHECK;
            case LENGTH, ECN -> hook.hasPacket();
            case FOOTPRINT -> hook.hasPacket() && features.contains(Feature.MEMORY);
            case CLASS -> hook.hasPacket() && hook != Hook.CLASSIFY && features.contains(Feature.CLASSES);
            case QUEUE -> hook == Hook.DEQUEUE;
            case ARRIVED_AT, NOTE -> hook == Hook.DEQUEUE && features.contains(Feature.TIMESTAMPS);
            case HEAD_ARRIVED_AT_0, HEAD_ARRIVED_AT_1 -> hook != Hook.CHECK && features.contains(Feature.TIMESTAMPS);
            case MEMORY -> hook != Hook.CHECK && features.contains(Feature.MEMORY);
        };
    }
}
