package org.jqdisc.kind;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.jqdisc.unit.Rate;

/**
 * What a class of {@link Hfsc} gets once it has packets: one rate at first, and another from then on.
 *
 * @param m1 the first rate
 * @param d how long the first rate lasts, which the kernel counts in whole microseconds
 * @param m2 the lasting rate
 */
public record ServiceCurve(Rate m1, Duration d, Rate m2) {
    /** Checks that no part is missing. */
    public ServiceCurve {
        requireNonNull(m1);
        requireNonNull(d);
        requireNonNull(m2);
    }

    /** Returns the curve that has one rate throughout. */
    public static ServiceCurve of(Rate rate) {
        return new ServiceCurve(Rate.ofBytesPerSecond(0), Duration.ZERO, rate);
    }
}
