package org.jqdisc.lab.run;

import java.time.Duration;
import java.util.Optional;

/**
 * How far a grid has come.
 *
 * @param finished includes the points that an earlier run left
 * @param share of the work that this run set out to do
 */
public record Progress(int finished, int total, double share, Duration elapsed) {
    private static final double LEAST_SHARE = 0.002;
    private static final Duration LEAST_TIME = Duration.ofSeconds(3);

    /** Absent while there is too little to go by. */
    public Optional<Duration> timeLeft() {
        return share < LEAST_SHARE || elapsed.compareTo(LEAST_TIME) < 0
                ? Optional.empty()
                : Optional.of(Duration.ofSeconds(Math.round((double) elapsed.toMillis() / 1e3 * (1 - share) / share)));
    }
}
