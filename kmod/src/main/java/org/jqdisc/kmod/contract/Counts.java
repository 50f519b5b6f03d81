package org.jqdisc.kmod.contract;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jqdisc.Statistics;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;

/**
 * What the kernel reports of a qdisc.
 *
 * @param own the statistics of one of our kinds, by name and in the units of the wire
 */
public record Counts(long sentBytes, long sent, long dropped, long backlog, long queued, Map<String, Long> own) {
    public static final String CLASSIC_ARRIVALS = "pkts_in_c|c_arrived";
    public static final String L4S_ARRIVALS = "pkts_in_l|l_arrived";

    static Counts of(DumpedQdisc qdisc, Payload message) {
        Map<String, Long> own = new TreeMap<>();
        Attribute block = message.attributes(Rtnl.HEADER_SIZE).find(Rtnl.TCA_XSTATS);
        if (block != null
                && Algorithms.all().stream().anyMatch(ours -> ours.kind().equals(qdisc.kind()))) {
            for (DeclaredField<?> field : qdisc.kind().statisticsSchema().fields()) {
                Slot slot = field.constraints().slot();
                if (slot != null) {
                    byte[] bytes =
                            block.payload().slice(slot.offset(), slot.width()).toByteArray();
                    own.put(
                            field.name(),
                            Payload.of(Arrays.copyOf(bytes, Long.BYTES), message.order())
                                    .u64(0));
                }
            }
        }
        Statistics common = qdisc.statistics();
        return new Counts(
                common.bytes(),
                common.packets(),
                common.drops(),
                common.backlog().bytes(),
                common.queueLength(),
                own);
    }

    boolean isEmpty() {
        return queued == 0 && backlog == 0;
    }

    /** The first statistic whose name matches a regular expression. */
    public OptionalLong own(String names) {
        return own.entrySet().stream()
                .filter(entry -> entry.getKey().matches(names))
                .mapToLong(Map.Entry::getValue)
                .findFirst();
    }
}
