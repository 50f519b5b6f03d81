package org.jqdisc.observe;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** A way to show samples. */
interface View {
    String NOTHING_THERE = "there is no qdisc to watch now; waiting for the device to come up, or to come back";

    void show(Instant time, List<Row> rows, boolean isLast);

    /** Seconds since 1970, to the microsecond. */
    static BigDecimal epochSeconds(Instant time) {
        return BigDecimal.valueOf(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000, 6);
    }
}
