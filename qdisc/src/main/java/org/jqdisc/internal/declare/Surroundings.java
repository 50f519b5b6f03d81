package org.jqdisc.internal.declare;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the kernel goes by when it fills in the options that a request leaves out.
 *
 * @param queueLength the device's txqueuelen, in packets
 * @param frame its largest frame in bytes, with the link's header
 * @param jiffy the tick of the kernel's timers, or null if that is not known
 * @param qdisc for a class, the options of its qdisc
 * @param isLeaf for a class, whether it has no classes below it
 */
public record Surroundings(
        long queueLength,
        long frame,
        @Nullable Duration jiffy,
        @Nullable Values qdisc,
        boolean isLeaf) {
    /** The time rounded up to whole ticks. */
    Duration inJiffies(Duration time) {
        if (jiffy == null) {
            return time;
        }
        // The tick's length is itself rounded, as at 300 Hz.
        return jiffy.multipliedBy((long) Math.ceil(time.toNanos() / (jiffy.toNanos() + 1.0)));
    }
}
