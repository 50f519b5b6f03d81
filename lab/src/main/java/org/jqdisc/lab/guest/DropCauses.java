package org.jqdisc.lab.guest;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.lab.result.Measures.Drops;
import org.jspecify.annotations.Nullable;

/** Tells a full queue's drops from an AQM's, by the counter in which each kind keeps the former. */
final class DropCauses {
    private static final Set<String> DROP_ONLY_WHEN_FULL =
            Set.of("bfifo", "pfifo", "pfifo_fast", "pfifo_head_drop", "prio", "tbf");
    private static final Map<String, String> KERNEL_COUNTERS = Map.of(
            "red", "pdrop",
            "choke", "pdrop",
            "pie", "overlimit",
            "fq_pie", "overlimit",
            "codel", "drop_overlimit",
            "fq_codel", "drop_overlimit",
            "dualpi2", "overlimits");

    /** Our kinds may have one for each queue. */
    private static final String OWN_COUNTERS = "limit_drops";

    private DropCauses() {}

    static @Nullable Drops of(String kind, Map<String, Long> counters) {
        long all = counters.getOrDefault(QdiscHistory.DROPS, 0L);
        if (all == 0 || DROP_ONLY_WHEN_FULL.contains(kind)) {
            return new Drops(all, 0);
        }
        List<Long> overflows = counters.entrySet().stream()
                .filter(counter -> counter.getKey().endsWith(OWN_COUNTERS)
                        || counter.getKey().equals(KERNEL_COUNTERS.get(kind)))
                .map(Map.Entry::getValue)
                .toList();
        long overflow =
                Math.min(all, overflows.stream().mapToLong(Long::longValue).sum());
        return overflows.isEmpty() ? null : new Drops(overflow, all - overflow);
    }
}
