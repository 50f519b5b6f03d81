package org.jqdisc.kind;

import java.util.Locale;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Scalar;
import org.jspecify.annotations.Nullable;

/** The system clock by which a qdisc times its packets. */
public enum ClockId {
    /** The time of day, which leap seconds and the administrator may step. */
    REALTIME,
    /** The time since boot, without time spent suspended. */
    MONOTONIC,
    /** The time since boot. */
    BOOTTIME,
    /** International Atomic Time, which PTP distributes. */
    TAI;

    static final Scalar<ClockId> UNIT = new Names();

    /** tc takes a name in either case, with or without {@code CLOCK_} before it. */
    private static final class Names implements Scalar<ClockId> {
        private static final String PREFIX = "CLOCK_";

        private final Choice<ClockId> clocks = Choice.of(TAI, "TAI", 11)
                .or(REALTIME, "REALTIME", 0)
                .or(MONOTONIC, "MONOTONIC", 1)
                .or(BOOTTIME, "BOOTTIME", 7);

        @Override
        public String placeholder() {
            return clocks.placeholder();
        }

        @Override
        public ClockId parse(String word) {
            String name = word.toUpperCase(Locale.ROOT);
            return clocks.parse(name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name);
        }

        @Override
        public long toWire(ClockId clock) {
            return clocks.toWire(clock);
        }

        @Override
        public @Nullable ClockId fromWire(long number) {
            return clocks.fromWire(number);
        }

        @Override
        public Object json(ClockId clock) {
            return clock.name();
        }
    }
}
