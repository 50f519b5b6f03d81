package org.jqdisc.model;

import java.util.Set;

/** The calls that a shell makes to an algorithm; {@link Aqm} describes each. */
@SuppressWarnings("EnumOrdinal") // the ordinals are the values in C
public enum Hook {
    CHECK,
    CONFIGURE,
    RESET,
    CLASSIFY,
    ENQUEUE,
    SELECT,
    DEQUEUE,
    EMPTY,
    TICK,
    TRIM;

    /** Whether a shell with these features makes this call. */
    public boolean isCalled(Set<Feature> features) {
        return switch (this) {
            case CLASSIFY -> features.contains(Feature.CLASSES);
            case SELECT -> features.contains(Feature.TWO_QUEUES);
            case EMPTY -> features.contains(Feature.EMPTY_POLLS);
            case TICK -> features.contains(Feature.TIMER);
            default -> true;
        };
    }

    boolean hasPacket() {
        return this == CLASSIFY || this == ENQUEUE || this == DEQUEUE;
    }

    public boolean hasOptions() {
        return this == CHECK || this == CONFIGURE;
    }

    /** Makes the call and gives its result as a number, which is 0 for a hook that has none. */
    long call(Aqm aqm, Event event) {
        return switch (this) {
            case CHECK -> aqm.check(event.options(), event).isPresent() ? 1 : 0;
            case CONFIGURE -> {
                aqm.configure(event.options(), event);
                yield 0;
            }
            case RESET -> {
                aqm.reset(event);
                yield 0;
            }
            case CLASSIFY -> aqm.classify(event);
            case ENQUEUE -> aqm.enqueue(event).ordinal();
            case SELECT -> aqm.select(event);
            case DEQUEUE -> aqm.dequeue(event).ordinal();
            case EMPTY -> {
                aqm.empty(event);
                yield 0;
            }
            case TICK -> aqm.tick(event);
            case TRIM -> aqm.trim(event);
        };
    }
}
