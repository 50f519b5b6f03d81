package org.jqdisc.model.metric;

import org.jqdisc.model.Event;

/** The real-number counterpart of a {@link QueueMeter}, with the same methods. Delays are in nanoseconds. */
public final class PaperMeter {
    private double headAhead;
    private double previousSize;
    private long previousDeparture;
    private double meanTime;
    private double meanSize;
    private double error;

    public double depart(Metric metric, Event event, long ahead) {
        long behind = event.bytes(event.queue());
        if (previousSize > 0) {
            double gain = Math.scalb(1.0, -metric.gainShift);
            meanTime += gain * ((double) Math.min(QueueMeter.MAX, event.now() - previousDeparture) - meanTime);
            meanSize += gain * (previousSize - meanSize);
        }
        previousSize = behind == 0 ? 0 : (double) event.length();
        previousDeparture = event.now();
        headAhead = behind == 0 ? 0 : (double) (ahead + event.length());
        return delay(metric, (double) (event.now() - event.arrivedAt()), (double) ahead, (double) behind);
    }

    public void dropped() {
        previousSize = 0;
    }

    public double sample(Metric metric, Event event, int queue) {
        double age = event.packets(queue) == 0 ? 0 : (double) (event.now() - event.headArrivedAt(queue));
        return delay(metric, age, headAhead, (double) event.bytes(queue));
    }

    public void reset() {
        headAhead = 0;
        previousSize = 0;
        meanTime = 0;
        meanSize = 0;
    }

    /**
     * How far the integer model may be from the latest delay: a nanosecond, and for time-based backlog the effect of
     * a nanosecond and a byte in the two means.
     */
    public double error() {
        return error;
    }

    private double delay(Metric metric, double sojourn, double ahead, double behind) {
        error = 1;
        if (metric.isSojourn()) {
            return sojourn;
        }
        if (behind == 0) {
            return 0;
        }
        double time = Math.min(QueueMeter.MAX, sojourn);
        if (metric.kind != Metric.Kind.BACKLOG) {
            return ahead == 0 ? time : Math.min(QueueMeter.MAX, time * ratio(metric.kind, ahead, behind));
        }
        if (meanSize == 0) {
            return time;
        }
        double estimate = behind * meanTime / meanSize;
        error += Math.max(behind / meanSize, estimate / (meanSize + 1));
        return Math.min(QueueMeter.MAX, estimate);
    }

    private static double ratio(Metric.Kind kind, double ahead, double behind) {
        return switch (kind) {
            case SCALED_LG -> Math.pow(2, Math.floor(Math.log(behind / ahead) / Math.log(2) + 0.5));
            case SCALED_CLZ -> Math.scalb(1.0, Math.getExponent(behind) - Math.getExponent(ahead));
            default -> behind / ahead;
        };
    }
}
