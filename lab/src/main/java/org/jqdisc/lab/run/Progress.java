package org.jqdisc.lab.run;

import java.time.Duration;
import java.util.Optional;

/**
 * How far a grid has come.
 *
 * @param finished includes the points that an earlier run left
 * @param share of the work that this run set out to do
 * @param timeLeft absent while there is too little to go by
 */
public record Progress(int finished, int total, double share, Optional<Duration> timeLeft) {}
