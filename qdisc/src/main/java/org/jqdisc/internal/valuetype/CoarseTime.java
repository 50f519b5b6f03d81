package org.jqdisc.internal.valuetype;

import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;

import java.time.Duration;

/**
 * Microseconds that the kernel rounds down to a step of its own, and down again when it reports them: set
 * to 5000, CoDel reports 4999. A report is read as the time that causes it, so that saving and restoring
 * a qdisc does not wear its times away, and is printed as it came.
 */
public enum CoarseTime implements Scalar<Duration> {
    CODEL_STEPS(1024),
    SCHEDULER_TICKS(Ticks.NANOS);

    private static final long MICROSECOND = 1000;

    private final long stepNanos;

    CoarseTime(long stepNanos) {
        this.stepNanos = stepNanos;
    }

    @Override
    public String placeholder() {
        return MICROSECONDS.placeholder();
    }

    @Override
    public Duration parse(String word) {
        return MICROSECONDS.parse(word);
    }

    @Override
    public long toWire(Duration value) {
        return MICROSECONDS.toWire(value);
    }

    /** A number that no setting causes, such as one that we encoded ourselves, stands for itself. */
    @Override
    public Duration fromWire(long number) {
        boolean lostOne = reported(number) != number && reported(number + 1) == number;
        return MICROSECONDS.fromWire(lostOne ? number + 1 : number);
    }

    @Override
    public String word(Duration value) {
        return MICROSECONDS.word(value);
    }

    @Override
    public String text(Duration value, Style style) {
        return MICROSECONDS.text(MICROSECONDS.fromWire(reported(toWire(value))), style);
    }

    @Override
    public Object json(Duration value) {
        return reported(toWire(value));
    }

    private long reported(long micros) {
        return micros * MICROSECOND / stepNanos * stepNanos / MICROSECOND;
    }
}
