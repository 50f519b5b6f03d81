package org.jqdisc.internal.valuetype;

import java.time.Duration;
import org.jqdisc.internal.text.Printable;

/** Times that tc takes and shows as a bare count of nanoseconds. Each is named after its {@link Count}. */
public enum Nanoseconds implements Scalar<Duration> {
    NUMBER(Count.NUMBER),
    DECIMAL(Count.DECIMAL);

    private final Count digits;

    Nanoseconds(Count digits) {
        this.digits = digits;
    }

    @Override
    public String placeholder() {
        return "NANOSECONDS";
    }

    @Override
    public Duration parse(String word) {
        boolean negative = word.startsWith("-");
        long nanos = digits.parse(negative ? word.substring(1) : word);
        if (nanos < 0) {
            throw new IllegalArgumentException(Printable.quote(word) + " is too long; use at most 292 years");
        }
        return Duration.ofNanos(negative ? -nanos : nanos);
    }

    @Override
    public long toWire(Duration value) {
        return Time.NANOSECONDS.toWire(value);
    }

    @Override
    public Duration fromWire(long number) {
        return Time.NANOSECONDS.fromWire(number);
    }

    @Override
    public String word(Duration value) {
        return Long.toString(toWire(value));
    }
}
