package org.jqdisc.internal.valuetype;

import java.time.Duration;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.text.Words;

/** Times, named after the step that the wire counts. A bare number counts the same steps. */
public enum Time implements Scalar<Duration> {
    /** tc takes these only as a bare number, and gives them in JSON as microseconds. */
    MILLISECONDS(1_000_000, "0us") {
        @Override
        public String word(Duration value) {
            return value.toNanos() % 1_000_000 == 0 ? Long.toString(value.toMillis()) : Times.exact(value);
        }

        @Override
        public Object json(Duration value) {
            return value.toMillis() * 1_000;
        }
    },
    MICROSECONDS(1_000, "0us"),
    NANOSECONDS(1, "0ns"),
    /** netem's times. A bare number has meant different things in different releases of tc, so it is refused. */
    NANOSECONDS_WITH_UNIT(1, "0ns") {
        @Override
        public Duration parse(String word) {
            return Times.parse(word);
        }

        @Override
        public Duration read(Words words) {
            String word = words.argument(placeholder());
            boolean tolerated = Times.lacksUnit(word)
                    && words.tolerates(
                            Printable.quote(word) + " has no unit, and counts nanoseconds as in tc since 6.9; write "
                                    + word + "ns, or " + word + "us for what an older tc made of it");
            return tolerated ? NANOSECONDS.parse(word) : parse(word);
        }

        @Override
        public Object json(Duration value) {
            return value.toNanos() / 1e9;
        }
    };

    private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

    private final long stepNanos;
    private final String zero;

    Time(long stepNanos, String zero) {
        this.stepNanos = stepNanos;
        this.zero = zero;
    }

    @Override
    public String placeholder() {
        return "TIME";
    }

    @Override
    public Duration parse(String word) {
        return Times.parse(word, stepNanos);
    }

    @Override
    public long toWire(Duration value) {
        if (value.abs().compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(value + " is too long; use at most 292 years");
        }
        long steps = value.toNanos() / stepNanos;
        if (steps == 0 && !value.isZero()) {
            throw new IllegalArgumentException(word(value) + " is less than the kernel's step here; use at least "
                    + word(Duration.ofNanos(stepNanos)));
        }
        return steps;
    }

    @Override
    public Duration fromWire(long number) {
        long most = Long.MAX_VALUE / stepNanos;
        return Duration.ofNanos(Math.max(-most, Math.min(most, number)) * stepNanos);
    }

    @Override
    public String word(Duration value) {
        return Times.exact(value);
    }

    @Override
    public String text(Duration value, Style style) {
        return Times.rounded(value, zero);
    }
}
