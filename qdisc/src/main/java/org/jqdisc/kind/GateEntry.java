package org.jqdisc.kind;

import static java.util.Objects.requireNonNull;

import java.time.Duration;

/**
 * One step in the schedule of {@link Taprio}.
 *
 * @param gates a bit for each traffic class that may send, the lowest for class 0
 * @param interval how long the step lasts
 */
public record GateEntry(Command command, long gates, Duration interval) {
    private static final long MAX = 0xFFFFFFFFL;

    /** What a step does besides setting the gates. */
    public enum Command {
        /** Nothing: tc's {@code S}. */
        SET,
        /** It holds preemptible frames back: {@code H}. */
        SET_AND_HOLD,
        /** It lets preemptible frames go again: {@code R}. */
        SET_AND_RELEASE
    }

    /** Checks that the gates, and the interval in nanoseconds, each fit 32 bits. */
    public GateEntry {
        requireNonNull(command);
        if (gates < 0 || gates > MAX) {
            throw new IllegalArgumentException("the gate mask is out of range; use 0 to ffffffff");
        }
        if (interval.isNegative() || interval.compareTo(Duration.ofNanos(MAX)) > 0) {
            throw new IllegalArgumentException("the interval is out of range; use 0 to " + MAX + " nanoseconds");
        }
    }
}
