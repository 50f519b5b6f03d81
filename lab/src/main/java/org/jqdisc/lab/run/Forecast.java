package org.jqdisc.lab.run;

import java.time.Duration;
import java.util.Optional;

/** Estimates the time left from the pace since the first report, so that booting does not count. */
final class Forecast {
    private static final long LEAST_NANOS = 2_000_000_000L;

    private long firstNanos;
    private double firstShare = Double.NaN;

    Optional<Duration> timeLeft(long nanos, double share) {
        if (Double.isNaN(firstShare)) {
            firstNanos = nanos;
            firstShare = share;
        }
        long elapsed = nanos - firstNanos;
        return elapsed < LEAST_NANOS || share <= firstShare
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(Math.round((double) elapsed * (1 - share) / (share - firstShare))));
    }
}
