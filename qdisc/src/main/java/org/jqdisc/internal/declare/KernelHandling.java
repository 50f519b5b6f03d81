package org.jqdisc.internal.declare;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the kernel makes of an option, beyond storing and reporting it.
 *
 * @param deviceDefault its value when it is left out, if that depends on the device
 */
public record KernelHandling(@Nullable DeviceDefault deviceDefault, Set<Quirk> quirks) {
    /** Each is a way in which a report differs from the request that caused it. */
    public enum Quirk {
        /** A time that is rounded up to the timer's ticks. */
        IN_JIFFIES,
        /** Zero is a setting like any other, so the option is off only where it was never given. */
        ON_AT_ZERO,
        /** Picked at random or by the clock when it is left out. */
        ARBITRARY_IF_LEFT_OUT,
        /** It has no effect, and what is reported for it does not depend on what was sent. */
        IGNORED,
        /** The kernel acts on it and never reports it. A change that leaves it out leaves it as it is. */
        UNREPORTED,
        /** Programs switch it while the qdisc runs, so what it was last set to says nothing of what it is now. */
        VOLATILE,
        /** It is not reported itself, but all that it does shows in what is. */
        REPORTED_BY_EFFECT,
        /** It names a shared block of filters. */
        SHARED_BLOCK
    }

    public boolean has(Quirk quirk) {
        return !quirks.isEmpty() && quirks.contains(quirk);
    }
}
