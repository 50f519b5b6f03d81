package org.jqdisc.internal.declare;

import java.time.Duration;
import java.util.List;
import org.jqdisc.Field;

/**
 * The statistics in which a kind counts how long the packets of one of its queues have waited.
 *
 * @param histogram the packets in each bin
 * @param binEnds where each bin but the last ends
 * @param sum all waits together, in nanoseconds
 */
public record QueueDelays(Field<List<Long>> histogram, List<Duration> binEnds, Field<Long> sum) {}
