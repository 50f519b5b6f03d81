package org.jqdisc.observe;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.DumpedNode;
import org.jqdisc.internal.statistics.Counters;
import org.jqdisc.internal.statistics.DumpedStatistics;

/** Follows the counters of one qdisc or class from sample to sample. */
final class Track {

    private static final Set<String> MARKS = Set.of("marked", "ecn_mark", "ecn_marked", "ce_mark");

    /** dualpi2x counts the same marks again as {@code ecn_mark}. */
    private static final Set<String> DUAL_QUEUE_MARKS = Set.of("c_marks", "l_marks");

    private static final Set<String> DELAY_SUMS = Set.of("c_delay_sum", "l_delay_sum");
    private static final Set<String> DELAYS = Set.of("delay", "ldelay", "delay_c", "delay_l", "avg_delay_us");

    // Less than this says too little for a hint.
    private static final double PATIENCE_SECONDS = 2;
    private static final long ENOUGH_PACKETS = 20;

    private static final String SENT_BYTES = "all bytes";

    private final Identity id;
    private final Map<String, Long> counters = new HashMap<>();
    private int deviceIndex;
    private double secondsOfTraffic;
    private double packetsSeen;
    private boolean queueFormed;

    Track(Identity id) {
        this.id = id;
    }

    /** The first call counts from zero, which is right for a node that appeared since the sample before. */
    Row advance(DumpedNode node, double seconds, boolean isLast) {
        DumpedStatistics now = node.statistics();
        // The count of bytes has 64 bits, so it falls only for a new qdisc with the same name.
        boolean restarted = node.deviceIndex() != deviceIndex
                || Long.compareUnsigned(now.bytes(), counters.getOrDefault(SENT_BYTES, 0L)) < 0;
        if (restarted) {
            restart(node.deviceIndex());
        }
        double bytes = grow(SENT_BYTES, now.bytes());
        double packets = grow("all packets", now.packets());
        double drops = grow("all drops", now.drops());
        List<Reading> state = Reading.of(now.specific());
        double marks = growAll(node.kind().queues().isEmpty() ? MARKS : DUAL_QUEUE_MARKS, state);
        double delay = delay(now, state, packets, bytes / seconds);
        secondsOfTraffic += packets > 0 ? seconds : 0;
        packetsSeen += packets;
        queueFormed |= now.queueLength() > 1 || drops > 0 || marks > 0;
        boolean elsewhere = !queueFormed
                && isAqm(node)
                && packetsSeen >= ENOUGH_PACKETS
                && (isLast || secondsOfTraffic >= PATIENCE_SECONDS);
        return new Row(
                id,
                now,
                Byte.SIZE * bytes / seconds,
                packets / seconds,
                drops / seconds,
                marks / seconds,
                delay,
                state,
                restarted,
                elsewhere);
    }

    /** Forgets what the baseline's own totals suggested. */
    void startWatching() {
        secondsOfTraffic = 0;
        packetsSeen = 0;
        queueFormed = false;
    }

    private boolean isAqm(DumpedNode node) {
        return !id.isClass() && node.kind().has(KindTrait.AQM);
    }

    private void restart(int index) {
        deviceIndex = index;
        counters.clear();
        startWatching();
    }

    private double delay(DumpedStatistics now, List<Reading> state, double packets, double bytesPerSecond) {
        double waited = growAll(DELAY_SUMS, state) / 1e9;
        long backlog = now.backlog().bytes();
        if (packets == 0) {
            return backlog == 0 ? 0 : Double.NaN;
        }
        if (waited > 0) {
            return waited / packets;
        }
        double own = -1;
        for (Reading reading : state) {
            own = DELAYS.contains(reading.field().name()) ? Math.max(own, reading.value()) : own;
        }
        return own >= 0 ? own : backlog / Math.max(1, bytesPerSecond);
    }

    private double growAll(Set<String> names, List<Reading> state) {
        double sum = 0;
        for (Reading reading : state) {
            if (names.contains(reading.field().name())) {
                sum += grow(reading.key(), reading.number().longValue());
            }
        }
        return sum;
    }

    private double grow(String key, long now) {
        Long before = counters.put(key, now);
        return Reading.unsigned(Counters.growth(before == null ? 0 : before, now));
    }
}
