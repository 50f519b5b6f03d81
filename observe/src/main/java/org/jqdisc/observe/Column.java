package org.jqdisc.observe;

import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What JSON and CSV tell of every row, under the same names. */
enum Column {
    DEV,
    TYPE,
    KIND,
    HANDLE,
    PARENT,
    BITS_PER_SECOND,
    PACKETS_PER_SECOND,
    DROPS_PER_SECOND,
    MARKS_PER_SECOND,
    DELAY_SECONDS,
    BACKLOG_BYTES,
    BACKLOG_PACKETS,
    BYTES,
    PACKETS,
    DROPS,
    RESTARTED,
    BOTTLENECK_ELSEWHERE;

    private final String key = name().toLowerCase(Locale.ROOT);

    String key() {
        return key;
    }

    @Nullable
    Object of(Row row) {
        return switch (this) {
            case DEV -> row.id().device();
            case TYPE -> row.id().type();
            case KIND -> row.id().kind();
            case HANDLE -> row.id().handleWord();
            case PARENT -> row.id().parent().toString();
            case BITS_PER_SECOND -> Math.round(row.bits());
            case PACKETS_PER_SECOND -> row.packets();
            case DROPS_PER_SECOND -> row.drops();
            case MARKS_PER_SECOND -> row.marks();
            case DELAY_SECONDS -> Double.isNaN(row.delay()) ? null : Double.valueOf(row.delay());
            case BACKLOG_BYTES -> row.totals().backlog().bytes();
            case BACKLOG_PACKETS -> row.totals().queueLength();
            case BYTES -> unsigned(row.totals().bytes());
            case PACKETS -> unsigned(row.totals().packets());
            case DROPS -> row.totals().drops();
            case RESTARTED -> row.restarted();
            case BOTTLENECK_ELSEWHERE -> row.bottleneckElsewhere();
        };
    }

    static Object of(Reading reading) {
        if (reading.state() != null) {
            return reading.state();
        }
        return reading.field().isCounter() && reading.number() instanceof Long whole
                ? unsigned(whole)
                : reading.number();
    }

    private static Number unsigned(long number) {
        if (number >= 0) {
            return number;
        }
        return new BigInteger(Long.toUnsignedString(number));
    }
}
