package org.jqdisc.internal.statistics;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.RateUnit.RATE;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;

import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** The statistics that the kernel keeps for everything in traffic control. */
public final class CommonStatistics {
    private static final int TCA_STATS_BASIC = 1;
    public static final int TCA_STATS_RATE_EST = 2;
    private static final int TCA_STATS_QUEUE = 3;
    private static final int TCA_STATS_RATE_EST64 = 5;
    private static final int TCA_STATS_BASIC_HW = 7;

    static final int TCA_STATS_APP = 4;

    private static final int TCA_STATS_PAD = 6;
    private static final int TCA_STATS_PKT64 = 8;
    private static final int TC_STATS_SIZE = 36;
    private static final AttributePath SENT = AttributePath.attribute(TCA_STATS_BASIC);
    private static final AttributePath ESTIMATE = AttributePath.attribute(TCA_STATS_RATE_EST);
    private static final AttributePath QUEUE = AttributePath.attribute(TCA_STATS_QUEUE);
    private static final AttributePath ESTIMATE_64 = AttributePath.attribute(TCA_STATS_RATE_EST64);
    private static final AttributePath SENT_BY_HARDWARE = AttributePath.attribute(TCA_STATS_BASIC_HW);

    private static final Declaration FIELDS = new Declaration(Layout.attributes(), new WidePacketCounts());

    public static final Field<Long> BYTES =
            FIELDS.counter("bytes", SENT.u64(0)).shown("Sent {} bytes").help("bytes sent");
    public static final Field<Long> SENT_PACKETS =
            FIELDS.counter("packets", SENT.u32(8)).shown(" {} pkt").help("packets sent");
    public static final Field<Long> DROPS =
            FIELDS.counter("drops", QUEUE.u32(8)).shown(" (dropped {}").help("packets dropped");
    public static final Field<Long> OVERLIMITS = FIELDS.counter("overlimits", QUEUE.u32(16))
            .shown(", overlimits {}")
            .help("times that a limit held a packet back");
    public static final Field<Long> REQUEUES = FIELDS.counter("requeues", QUEUE.u32(12))
            .shown(" requeues {}) ")
            .help("times that the device handed a packet back");
    public static final Field<Long> HARDWARE_BYTES = FIELDS.counter("hw_bytes", SENT_BY_HARDWARE.u64(0))
            .shown("Sent hardware {} bytes")
            .help("bytes that the hardware sent");
    public static final Field<Long> HARDWARE_PACKETS = FIELDS.counter("hw_packets", SENT_BY_HARDWARE.u32(8))
            .shown(" {} pkt")
            .help("packets that the hardware sent");
    public static final Field<Rate> SENDING_RATE = FIELDS.gauge("rate", RATE, ESTIMATE.u32(0))
            .widened(ESTIMATE_64.u64(0))
            .shown("rate {}")
            .help("the estimated sending rate");
    public static final Field<Long> PACKET_RATE = FIELDS.gauge("pps", NUMBER, ESTIMATE.u32(4))
            .widened(ESTIMATE_64.u64(8))
            .shown(" {}pps")
            .help("the estimated packets sent each second");
    public static final Field<Size> BACKLOG =
            FIELDS.gauge("backlog", SIZE, QUEUE.u32(4)).shown("backlog {}").help("bytes in the queue");
    public static final Field<Long> QUEUE_LENGTH =
            FIELDS.gauge("qlen", PACKETS, QUEUE.u32(0)).shown(" {}p").help("packets in the queue");

    public static final Schema SCHEMA = FIELDS.schema();

    private CommonStatistics() {}

    /** Prints the lines of {@code tc -statistics}, each after {@code indent}, without a last newline. */
    public static void print(Values values, String indent, Output out) {
        out.text(values.has(BYTES) ? indent : "");
        values.print(out, BYTES, SENT_PACKETS, DROPS, OVERLIMITS, REQUEUES);
        long hardwareBytes = values.get(HARDWARE_BYTES, 0L);
        long hardwarePackets = values.get(HARDWARE_PACKETS, 0L);
        if (hardwareBytes != 0 || hardwarePackets != 0) {
            long bytes = values.get(BYTES, -1L) - hardwareBytes;
            long packets = values.get(SENT_PACKETS, -1L) - hardwarePackets;
            if (bytes >= 0 && packets >= 0) {
                out.text("\n" + indent);
                out.value("sw_bytes", "Sent software {} bytes", NUMBER, bytes);
                out.value("sw_packets", " {} pkt", NUMBER, packets);
            }
            out.text("\n" + indent);
            values.print(out, HARDWARE_BYTES, HARDWARE_PACKETS);
        }
        if (values.has(SENDING_RATE)) {
            out.text("\n" + indent);
            values.print(out, SENDING_RATE, PACKET_RATE);
        }
        if (values.has(REQUEUES)) {
            out.text(values.has(SENDING_RATE) ? indent : "\n" + indent);
            values.print(out, BACKLOG, QUEUE_LENGTH);
            out.text(" requeues " + values.require(REQUEUES));
        }
    }

    private static final class WidePacketCounts implements KindHooks {
        /** A packet count that has outgrown 32 bits comes again in full, right after the block it is part of. */
        @Override
        public Values decode(Values values, OptionReader in) {
            Values widened = values;
            int before = 0;
            for (Attribute attribute : in.attributes()) {
                boolean whole = attribute.type() == TCA_STATS_PKT64
                        && attribute.payload().size() >= Long.BYTES;
                if (whole && (before == SENT.type() || before == SENT_BY_HARDWARE.type())) {
                    Field<Long> packets = before == SENT.type() ? SENT_PACKETS : HARDWARE_PACKETS;
                    widened = widened.with(packets, attribute.payload().u64(0));
                }
                before = attribute.type() == TCA_STATS_PAD ? before : attribute.type();
            }
            return widened;
        }
    }

    /** The attributes that say what a {@code tc_stats} does, which has no room for requeues. Null if it is too short. */
    public static @Nullable Payload fromOldForm(Payload old) {
        if (old.size() < TC_STATS_SIZE) {
            return null;
        }
        var all = new PayloadWriter(old.order());
        int basic = all.begin(TCA_STATS_BASIC);
        int queue = all.u64(old.u64(0)).u32(old.u32(8)).u32(0).end(basic).begin(TCA_STATS_QUEUE);
        all.u32(old.u32(28)).u32(old.u32(32)).u32(old.u32(12)).u32(0).u32(old.u32(16));
        return all.end(queue).toPayload();
    }
}
