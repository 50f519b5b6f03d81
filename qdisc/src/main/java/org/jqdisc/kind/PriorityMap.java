package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** A byte for each of a packet's 16 priorities, which says where such packets go. */
final class PriorityMap {
    static final int PRIORITIES = 16;
    static final Series<Long> BANDS = Series.of(DECIMAL, "BAND", PRIORITIES).between(0, 0xFF);

    private final AttributePath block;
    private final int offset;

    PriorityMap(AttributePath block, int offset) {
        this.block = block;
        this.offset = offset;
    }

    /** Refuses a map that sends packets to a band that is not there. */
    static void checkWithin(List<Long> map, long bands) {
        for (int priority = 0; priority < map.size(); priority++) {
            if (map.get(priority) >= bands) {
                throw new IllegalArgumentException("priomap sends priority " + priority + " to band "
                        + map.get(priority) + ", but bands count from 0 and there are " + bands
                        + "; add bands, or give a priomap of 16 smaller numbers");
            }
        }
    }

    /** What becomes of packets that a filter sends to this band, or null if there is one. */
    static @Nullable String fateOfPacketsFor(Handle classId, long bands) {
        return classId.minor() >= 1 && classId.minor() <= bands ? null : "go to the band of priority 0";
    }

    void write(List<Long> map, OptionWriter out) {
        for (int priority = 0; priority < map.size(); priority++) {
            out.put(block.u8(offset + priority), map.get(priority));
        }
    }

    @Nullable
    List<Long> read(OptionReader in) {
        Payload bytes = in.get(block);
        if (bytes == null || bytes.size() < offset + PRIORITIES) {
            return null;
        }
        List<Long> map = new ArrayList<>();
        for (int priority = 0; priority < PRIORITIES; priority++) {
            map.add((long) bytes.u8(offset + priority));
        }
        return List.copyOf(map);
    }
}
