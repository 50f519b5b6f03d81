package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.BYTES;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** The statistics of {@link Cake}. Each list has a value for every tin, in the order of tc's columns. */
public final class CakeStatistics {
    private static final int TCA_CAKE_STATS_CAPACITY_ESTIMATE64 = 2;
    private static final int TCA_CAKE_STATS_MEMORY_LIMIT = 3;
    private static final int TCA_CAKE_STATS_MEMORY_USED = 4;
    private static final int TCA_CAKE_STATS_AVG_NETOFF = 5;
    private static final int TCA_CAKE_STATS_MIN_NETLEN = 6;
    private static final int TCA_CAKE_STATS_MAX_NETLEN = 7;
    private static final int TCA_CAKE_STATS_MIN_ADJLEN = 8;
    private static final int TCA_CAKE_STATS_MAX_ADJLEN = 9;
    private static final int TCA_CAKE_STATS_TIN_STATS = 10;
    private static final int TCA_CAKE_STATS_ACTIVE_QUEUES = 17;
    private static final int TCA_CAKE_TIN_STATS_SENT_PACKETS = 2;
    private static final int TCA_CAKE_TIN_STATS_SENT_BYTES64 = 3;
    private static final int TCA_CAKE_TIN_STATS_DROPPED_PACKETS = 4;
    private static final int TCA_CAKE_TIN_STATS_ACKS_DROPPED_PACKETS = 6;
    private static final int TCA_CAKE_TIN_STATS_ECN_MARKED_PACKETS = 8;
    private static final int TCA_CAKE_TIN_STATS_BACKLOG_BYTES = 11;
    private static final int TCA_CAKE_TIN_STATS_THRESHOLD_RATE64 = 12;
    private static final int TCA_CAKE_TIN_STATS_TARGET_US = 13;
    private static final int TCA_CAKE_TIN_STATS_INTERVAL_US = 14;
    private static final int TCA_CAKE_TIN_STATS_WAY_INDIRECT_HITS = 15;
    private static final int TCA_CAKE_TIN_STATS_WAY_MISSES = 16;
    private static final int TCA_CAKE_TIN_STATS_WAY_COLLISIONS = 17;
    private static final int TCA_CAKE_TIN_STATS_PEAK_DELAY_US = 18;
    private static final int TCA_CAKE_TIN_STATS_AVG_DELAY_US = 19;
    private static final int TCA_CAKE_TIN_STATS_BASE_DELAY_US = 20;
    private static final int TCA_CAKE_TIN_STATS_SPARSE_FLOWS = 21;
    private static final int TCA_CAKE_TIN_STATS_BULK_FLOWS = 22;
    private static final int TCA_CAKE_TIN_STATS_UNRESPONSIVE_FLOWS = 23;
    private static final int TCA_CAKE_TIN_STATS_MAX_SKBLEN = 24;
    private static final int TCA_CAKE_TIN_STATS_FLOW_QUANTUM = 25;

    private static final int MAX_TINS = 8;
    private static final AttributePath TINS = attribute(TCA_CAKE_STATS_TIN_STATS);
    private static final List<Row<?>> ROWS = new ArrayList<>();

    static final Declaration STATISTICS = new Declaration(Layout.attributes(), new Irregular());

    public static final Field<Size> MEMORY_USED = STATISTICS
            .gauge("memory_used", SIZE, attribute(TCA_CAKE_STATS_MEMORY_USED).u32())
            .shown(" memory used: {}")
            .help("the most memory that queued packets have taken");
    public static final Field<Size> MEMORY_LIMIT = STATISTICS
            .gauge("memory_limit", SIZE, attribute(TCA_CAKE_STATS_MEMORY_LIMIT).u32())
            .shown(" of {}\n")
            .help("the most that they may take");
    public static final Field<Rate> CAPACITY_ESTIMATE = STATISTICS
            .gauge(
                    "capacity_estimate",
                    RateUnit.RATE,
                    attribute(TCA_CAKE_STATS_CAPACITY_ESTIMATE64).u64())
            .shown(" capacity estimate: {}\n")
            .help("the link's rate, as estimated from arrivals");
    public static final Field<Long> MIN_NETWORK_SIZE = STATISTICS
            .gauge(
                    "min_network_size",
                    BYTES,
                    attribute(TCA_CAKE_STATS_MIN_NETLEN).u32())
            .help("the smallest IP packet so far, in bytes");
    public static final Field<Long> MAX_NETWORK_SIZE = STATISTICS
            .gauge(
                    "max_network_size",
                    BYTES,
                    attribute(TCA_CAKE_STATS_MAX_NETLEN).u32())
            .help("the largest IP packet so far, in bytes");
    public static final Field<Long> MIN_ADJ_SIZE = STATISTICS
            .gauge("min_adj_size", BYTES, attribute(TCA_CAKE_STATS_MIN_ADJLEN).u32())
            .help("the smallest packet with its overhead, in bytes");
    public static final Field<Long> MAX_ADJ_SIZE = STATISTICS
            .gauge("max_adj_size", BYTES, attribute(TCA_CAKE_STATS_MAX_ADJLEN).u32())
            .help("the largest packet with its overhead, in bytes");
    public static final Field<Long> ACTIVE_QUEUES = STATISTICS
            .gauge(
                    "active_queues",
                    NUMBER,
                    attribute(TCA_CAKE_STATS_ACTIVE_QUEUES).u32())
            .help("the transmit queues of cake_mq that share the bandwidth now");
    public static final Field<Long> AVG_HDR_OFFSET = STATISTICS
            .gauge("avg_hdr_offset", BYTES, attribute(TCA_CAKE_STATS_AVG_NETOFF).u32())
            .help("the average bytes before the IP header");

    public static final Field<List<Rate>> THRESHOLD_RATE = gauges(
            "threshold_rate",
            "thresh",
            RateUnit.RATE,
            attribute(TCA_CAKE_TIN_STATS_THRESHOLD_RATE64).u64(),
            "the rate up to which a tin has priority");
    public static final Field<List<Duration>> TARGET =
            times("target_us", "target", TCA_CAKE_TIN_STATS_TARGET_US, "a tin's target delay");
    public static final Field<List<Duration>> INTERVAL =
            times("interval_us", "interval", TCA_CAKE_TIN_STATS_INTERVAL_US, "how long the delay may stay above it");
    public static final Field<List<Duration>> PEAK_DELAY =
            times("peak_delay_us", "pk_delay", TCA_CAKE_TIN_STATS_PEAK_DELAY_US, "the recent peaks of a tin's delay");
    public static final Field<List<Duration>> AVG_DELAY =
            times("avg_delay_us", "av_delay", TCA_CAKE_TIN_STATS_AVG_DELAY_US, "a tin's average delay");
    public static final Field<List<Duration>> BASE_DELAY =
            times("base_delay_us", "sp_delay", TCA_CAKE_TIN_STATS_BASE_DELAY_US, "the delay of a tin's sparse flows");
    public static final Field<List<Size>> BACKLOG_BYTES = gauges(
            "backlog_bytes",
            "backlog",
            SIZE,
            attribute(TCA_CAKE_TIN_STATS_BACKLOG_BYTES).u32(),
            "what a tin holds");
    public static final Field<List<Long>> SENT_PACKETS = counters(
            "sent_packets", "pkts", attribute(TCA_CAKE_TIN_STATS_SENT_PACKETS).u32(), "packets that a tin took");
    public static final Field<List<Long>> SENT_BYTES = counters(
            "sent_bytes", "bytes", attribute(TCA_CAKE_TIN_STATS_SENT_BYTES64).u64(), "bytes that a tin took");
    public static final Field<List<Long>> WAY_INDIRECT_HITS = counters(
            "way_indirect_hits",
            "way_inds",
            attribute(TCA_CAKE_TIN_STATS_WAY_INDIRECT_HITS).u32(),
            "flows found beside their first place in the hash");
    public static final Field<List<Long>> WAY_MISSES = counters(
            "way_misses", "way_miss", attribute(TCA_CAKE_TIN_STATS_WAY_MISSES).u32(), "flows given a new queue");
    public static final Field<List<Long>> WAY_COLLISIONS = counters(
            "way_collisions",
            "way_cols",
            attribute(TCA_CAKE_TIN_STATS_WAY_COLLISIONS).u32(),
            "flows that had to share a queue");
    public static final Field<List<Long>> DROPS = counters(
            "drops", "drops", attribute(TCA_CAKE_TIN_STATS_DROPPED_PACKETS).u32(), "packets that a tin dropped");
    public static final Field<List<Long>> ECN_MARK = counters(
            "ecn_mark",
            "marks",
            attribute(TCA_CAKE_TIN_STATS_ECN_MARKED_PACKETS).u32(),
            "packets that a tin marked with ECN");
    public static final Field<List<Long>> ACK_DROPS = counters(
            "ack_drops",
            "ack_drop",
            attribute(TCA_CAKE_TIN_STATS_ACKS_DROPPED_PACKETS).u32(),
            "acknowledgements that the filter dropped");
    public static final Field<List<Long>> SPARSE_FLOWS = gauges(
            "sparse_flows",
            "sp_flows",
            NUMBER,
            attribute(TCA_CAKE_TIN_STATS_SPARSE_FLOWS).u32(),
            "flows that send less than their share");
    public static final Field<List<Long>> BULK_FLOWS = gauges(
            "bulk_flows",
            "bk_flows",
            NUMBER,
            attribute(TCA_CAKE_TIN_STATS_BULK_FLOWS).u32(),
            "flows that keep a queue");
    public static final Field<List<Long>> UNRESPONSIVE_FLOWS = gauges(
            "unresponsive_flows",
            "un_flows",
            NUMBER,
            attribute(TCA_CAKE_TIN_STATS_UNRESPONSIVE_FLOWS).u32(),
            "flows that do not slow down");
    public static final Field<List<Long>> MAX_PKT_LEN = gauges(
            "max_pkt_len",
            "max_len",
            BYTES,
            attribute(TCA_CAKE_TIN_STATS_MAX_SKBLEN).u32(),
            "a tin's largest packet so far, in bytes");
    public static final Field<List<Long>> FLOW_QUANTUM = gauges(
            "flow_quantum",
            "quantum",
            BYTES,
            attribute(TCA_CAKE_TIN_STATS_FLOW_QUANTUM).u32(),
            "bytes that a flow may send in one turn");

    private CakeStatistics() {}

    private static Field<List<Duration>> times(String name, String label, int type, String help) {
        return gauges(name, label, MICROSECONDS, attribute(type).u32(), help);
    }

    private static <T> Field<List<T>> gauges(String name, String label, Scalar<T> unit, Slot slot, String help) {
        Field<List<T>> field = STATISTICS
                .gauge(name, Series.of(unit, unit.placeholder(), MAX_TINS))
                .help(help);
        ROWS.add(new Row<>(field, label, unit, slot));
        return field;
    }

    private static Field<List<Long>> counters(String name, String label, Slot slot, String help) {
        Field<List<Long>> field =
                STATISTICS.counter(name, Series.of(NUMBER, "NUMBER", MAX_TINS)).help(help);
        ROWS.add(new Row<>(field, label, NUMBER, slot));
        return field;
    }

    private static String alignRight(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    /** A line of the table of tins. Its slot is within each tin's attribute. */
    private record Row<T>(Field<List<T>> field, String label, Scalar<T> unit, Slot slot) {
        Values read(List<OptionReader> tins, Values values) {
            List<T> cells = new ArrayList<>();
            for (OptionReader tin : tins) {
                Long number = tin.get(slot);
                T cell = number == null ? null : unit.fromWire(number);
                if (cell == null) {
                    return values;
                }
                cells.add(cell);
            }
            return cells.isEmpty() ? values : values.with(field, List.copyOf(cells));
        }

        int size(Values values) {
            return values.get(field, List.of()).size();
        }

        void printLine(Values values, Output out) {
            if (values.has(field)) {
                out.text("  " + label + " ".repeat(8 - label.length()));
                for (T cell : values.require(field)) {
                    out.text(" " + alignRight(unit.text(cell, out.style()), 12));
                }
                out.text("\n");
            }
        }

        void printCell(int tin, Values values, Output out) {
            if (values.has(field)) {
                out.value(field.name(), null, unit, values.require(field).get(tin));
            }
        }
    }

    private static final class Irregular implements KindHooks {
        @Override
        public Values decode(Values values, OptionReader in) {
            List<OptionReader> tins = new ArrayList<>();
            for (int number = 1; number <= MAX_TINS; number++) {
                Payload tin = in.get(attribute(number).within(TINS));
                if (tin != null) {
                    tins.add(new OptionReader(Layout.attributes(), tin));
                }
            }
            Values read = values;
            for (Row<?> row : ROWS) {
                read = row.read(tins, read);
            }
            return read;
        }

        @Override
        public void print(Values values, Output out) {
            values.print(out, MEMORY_USED, MEMORY_LIMIT, CAPACITY_ESTIMATE);
            printAligned(" min/max network layer size: ", MIN_NETWORK_SIZE, 12, "", values, out);
            printAligned(" /", MAX_NETWORK_SIZE, 8, "\n", values, out);
            printAligned(" min/max overhead-adjusted size: ", MIN_ADJ_SIZE, 8, "", values, out);
            printAligned(" /", MAX_ADJ_SIZE, 8, "\n", values, out);
            printAligned(" active queues: ", ACTIVE_QUEUES, 25, "\n", values, out);
            printAligned(" average network hdr offset: ", AVG_HDR_OFFSET, 12, "\n\n", values, out);
            int tins = 0;
            for (Row<?> row : ROWS) {
                tins = Math.max(tins, row.size(values));
            }
            if (tins > 0 && out.isJson()) {
                printObjects(tins, values, out);
            } else if (tins > 0) {
                printTable(tins, values, out);
            }
        }

        private static void printAligned(
                String before, Field<Long> field, int width, String after, Values values, Output out) {
            Long number = values.get(field);
            if (number != null) {
                out.text(before + alignRight(number.toString(), width) + after);
                out.json(field.name(), number);
            }
        }

        private static void printTable(int tins, Values values, Output out) {
            List<String> names = tins == 3
                    ? List.of("Bulk", "Best Effort", "Voice")
                    : List.of("Bulk", "Best Effort", "Video", "Voice");
            out.text(" ".repeat(10));
            for (int tin = 0; tin < tins; tin++) {
                out.text(alignRight(tins == names.size() ? names.get(tin) : "Tin " + tin, 13));
            }
            out.text("\n");
            for (Row<?> row : ROWS) {
                row.printLine(values, out);
            }
        }

        /** In JSON, tc puts three of the rows first. */
        private static void printObjects(int tins, Values values, Output out) {
            List<Field<?>> first = List.of(THRESHOLD_RATE, SENT_BYTES, BACKLOG_BYTES);
            List<Row<?>> rows = new ArrayList<>(ROWS);
            for (int place = 0; place < first.size(); place++) {
                for (int i = place; i < rows.size(); i++) {
                    if (rows.get(i).field() == first.get(place)) {
                        rows.add(place, rows.remove(i));
                    }
                }
            }
            out.openArray("tins");
            for (int tin = 0; tin < tins; tin++) {
                out.openObject(null);
                for (Row<?> row : rows) {
                    row.printCell(tin, values, out);
                }
                out.closeObject();
            }
            out.closeArray();
        }
    }
}
