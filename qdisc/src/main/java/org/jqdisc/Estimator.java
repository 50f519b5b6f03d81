package org.jqdisc;

import java.time.Duration;

/**
 * Has the kernel measure a sending rate: tc's {@code estimator}.
 *
 * @param interval the time between samples, which the kernel rounds up to 250 ms times a power of two
 * @param timeConstant the time over which samples are averaged
 */
public record Estimator(Duration interval, Duration timeConstant) {
    private static final Duration LONGEST_INTERVAL = Duration.ofSeconds(8);

    /** Checks that the interval is at most 8 s, and shorter than the time constant. */
    public Estimator {
        if (interval.isNegative() || interval.isZero() || interval.compareTo(LONGEST_INTERVAL) > 0) {
            throw new IllegalArgumentException(
                    "estimator: the interval " + Implementation.exact(interval) + " is out of range; use 250ms to 8s");
        }
        if (timeConstant.compareTo(interval) <= 0) {
            throw new IllegalArgumentException("estimator: the time constant " + Implementation.exact(timeConstant)
                    + " is too short; make it several intervals long, as in \"estimator 1s 8s\"");
        }
    }
}
