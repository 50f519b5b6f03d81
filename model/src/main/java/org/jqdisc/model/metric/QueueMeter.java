package org.jqdisc.model.metric;

import org.jqdisc.model.Event;

/**
 * Measures one queue's delay in integer nanoseconds, after Briscoe's "Rapid Signalling of Queue Dynamics": the twin of
 * C's {@code struct metric_vars}. It must see every departure from its queue.
 */
public final class QueueMeter {
    /** Estimates, and the times that they are made from, stop here. Plain sojourn time does not. */
    public static final long MAX = 0xffff_ffffL;

    private long headAhead;
    private long sending;
    private long sentAt;
    private long timeSum;
    private long sizeSum;

    /** The delay as the event's packet departs, given the bytes that were in its queue when it arrived. */
    public long depart(Metric metric, Event event, long ahead) {
        long sojourn = event.now() - event.arrivedAt();
        long behind = event.bytes(event.queue());
        if (metric.kind == Metric.Kind.BACKLOG) {
            if (sending > 0) {
                timeSum += Math.min(MAX, event.now() - sentAt) - (timeSum >> metric.gainShift);
                sizeSum += sending - (sizeSum >> metric.gainShift);
            }
            sending = behind == 0 ? 0 : Math.min(event.length(), Event.MAX_MTU);
            sentAt = event.now();
        } else if (!metric.isSojourn()) {
            headAhead = behind == 0 ? 0 : ahead + event.length();
        }
        return delay(metric, sojourn, ahead, behind);
    }

    /** The packet that has just departed will not be sent, so it says nothing of the link's rate. */
    public void dropped() {
        sending = 0;
    }

    /** The delay between departures, which is 0 for an empty queue. */
    public long sample(Metric metric, Event event, int queue) {
        if (event.packets(queue) == 0) {
            return 0;
        }
        return delay(metric, event.now() - event.headArrivedAt(queue), headAhead, event.bytes(queue));
    }

    /** Forgets everything: at a reset, a trim or a change of metric. */
    public void reset() {
        headAhead = 0;
        sending = 0;
        sentAt = 0;
        timeSum = 0;
        sizeSum = 0;
    }

    private long delay(Metric metric, long sojourn, long ahead, long behind) {
        if (metric.isSojourn()) {
            return sojourn;
        }
        if (behind == 0) {
            return 0;
        }
        long time = Math.min(MAX, sojourn);
        if (metric.kind == Metric.Kind.BACKLOG) {
            return sizeSum == 0 ? time : scaled(timeSum, behind, sizeSum);
        }
        if (ahead == 0) {
            return time;
        }
        if (metric.kind == Metric.Kind.SCALED) {
            return scaled(time, behind, ahead);
        }
        int shift = metric.kind == Metric.Kind.SCALED_LG ? lgShift(ahead, behind) : clzShift(ahead, behind);
        return Math.min(MAX, shift >= 0 ? time << shift : time >> -shift);
    }

    private static long scaled(long time, long multiplier, long divisor) {
        return time > Long.MAX_VALUE / multiplier ? MAX : Math.min(MAX, time * multiplier / divisor);
    }

    static int clzShift(long ahead, long behind) {
        return Long.numberOfLeadingZeros(ahead) - Long.numberOfLeadingZeros(behind);
    }

    /** The floor of log2(behind / ahead) + 1/2, which is half of 1 + log2 of the squared ratio, rounded down. */
    static int lgShift(long ahead, long behind) {
        long numerator = behind * behind;
        long denominator = ahead * ahead;
        int log = clzShift(denominator, numerator);
        boolean fallsShort = log >= 0 ? numerator < denominator << log : numerator << -log < denominator;
        return Math.floorDiv(fallsShort ? log : log + 1, 2);
    }
}
