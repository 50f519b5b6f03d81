package org.jqdisc.observe;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** A way to show samples. */
interface View {
    /** {@code awaited} has been said on standard error, so only a view that draws over that repeats it. */
    void show(Instant time, List<Row> rows, List<String> awaited, boolean isLast);

    /** Seconds since 1970, to the microsecond. */
    static BigDecimal epochSeconds(Instant time) {
        return BigDecimal.valueOf(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000, 6);
    }
}
