package org.jqdisc.kind;

import static org.jqdisc.internal.frame.Display.Omit.DEFAULT;
import static org.jqdisc.internal.frame.Display.Omit.ZERO;
import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.measure.Count.PACKETS;
import static org.jqdisc.internal.measure.SizeUnit.PLAIN_SIZE;
import static org.jqdisc.internal.measure.Time.MICROSECONDS;
import static org.jqdisc.internal.measure.Time.NANOSECONDS;
import static org.jqdisc.internal.wire.Block.HEADER;
import static org.jqdisc.internal.wire.Block.attribute;

import java.time.Duration;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.frame.Custom;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.FieldBuilder;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.measure.Exponent;
import org.jqdisc.internal.measure.RateUnit;
import org.jqdisc.internal.measure.Series;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** Fair Queue: a queue for each socket, served in turn and paced at the rate that the socket asks for. */
public final class Fq {
    private static final int BAND_COUNT = 3;
    private static final long UNSET = 0xFFFFFFFFL;
    private static final Block BANDING = Block.struct(16, 20);
    private static final Block BAND_WEIGHTS = Block.struct(17, 4 * BAND_COUNT);
    private static final PriorityMap MAP = new PriorityMap(BANDING, 4);

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes().sentInOrder(8, 1, 2, 3, 4, 5, 7, 11, 6, 9, 10, 12, 13, 14, 15, 16, 17, 18),
            new Irregular());

    public static final Option<Long> LIMIT = OPTIONS.option(
                    "limit", PACKETS, attribute(1).u32())
            .byDefault("10000")
            .shown("limit {}p ")
            .help("the most that all queues hold together");
    public static final Option<Long> FLOW_LIMIT = OPTIONS.option(
                    "flow_limit", PACKETS, attribute(2).u32())
            .byDefault("100")
            .shown("flow_limit {}p ")
            .help("the most that one queue holds");
    public static final Option<Long> BUCKETS = OPTIONS.option(
                    "buckets", Exponent.ROUNDED_UP, attribute(8).u32())
            .from("2")
            .upTo("262144")
            .byDefault("1024")
            .help("the size of the table of flows, rounded up to a power of two");
    public static final Option<Long> ORPHAN_MASK = OPTIONS.option(
                    "orphan_mask", NUMBER, attribute(10).u32())
            .byDefault("1023")
            .help("the bits of the hash that tell apart packets without a socket");
    public static final Option<Boolean> PACING = OPTIONS.flag(
                    "pacing", "nopacing", attribute(5).u32())
            .byDefault("pacing")
            .omit(DEFAULT)
            .help("space out each flow's packets");
    public static final Option<Long> BANDS = OPTIONS.option("bands", DECIMAL, BANDING.u32(0))
            .from("3")
            .upTo("3")
            .help("the number of bands, which tc wants before priomap; from Linux 6.7");
    public static final Option<List<Long>> PRIOMAP = OPTIONS.option(
                    "priomap", PriorityMap.BANDS.between(0, BAND_COUNT - 1))
            .json("priomap ")
            .help("the band for each of the 16 priorities");
    public static final Option<List<Long>> WEIGHTS = OPTIONS.option(
                    "weights", Series.of(DECIMAL, "BYTES", BAND_COUNT).between(16384, Integer.MAX_VALUE))
            .json("weights ")
            .help("what each of the three bands may send in one turn");
    public static final Option<Size> QUANTUM = OPTIONS.option(
                    "quantum", PLAIN_SIZE, attribute(3).u32())
            .from("1")
            .upTo("1048576")
            .help("what a flow may send in one turn; by default two full packets");
    public static final Option<Size> INITIAL_QUANTUM = OPTIONS.option(
                    "initial_quantum", PLAIN_SIZE, attribute(4).u32())
            .help("what a new flow may send at once; by default ten full packets");
    public static final Option<Rate> MAXRATE =
            OPTIONS.option("maxrate", RateUnit.RATE, attribute(7).u32()).help("the most that one flow may send");
    public static final Option<Rate> DEFRATE = OPTIONS.option(
                    "defrate", RateUnit.RATE, attribute(6).u32())
            .omit(ZERO)
            .help("ignored by the kernel");
    public static final Option<Rate> LOW_RATE_THRESHOLD = OPTIONS.option(
                    "low_rate_threshold", RateUnit.RATE, attribute(11).u32())
            .byDefault("550Kbit")
            .omit(ZERO)
            .help("the rate below which a flow is paced packet by packet");
    public static final Option<Duration> REFILL_DELAY = OPTIONS.option(
                    "refill_delay", MICROSECONDS, attribute(9).u32())
            .byDefault("40ms")
            .help("the idle time after which a flow gets a new quantum");
    public static final Option<Duration> CE_THRESHOLD = OPTIONS.option(
                    "ce_threshold", MICROSECONDS, attribute(12).u32())
            .help("mark every packet that allows it and is later than this");
    public static final Option<Duration> TIMER_SLACK = OPTIONS.option(
                    "timer_slack", NANOSECONDS, attribute(13).u32())
            .byDefault("10us")
            .help("how late the timer may fire");
    public static final Option<Duration> HORIZON = OPTIONS.option(
                    "horizon", MICROSECONDS, attribute(14).u32())
            .byDefault("10s")
            .help("how far ahead a packet's time may be");
    public static final Option<Boolean> HORIZON_DROP = OPTIONS.flag(
                    "horizon_drop", "horizon_cap", attribute(15).u8())
            .byDefault("horizon_drop")
            .notInJson()
            .help("drop a packet beyond the horizon, or send it at the horizon");
    public static final Option<Duration> OFFLOAD_HORIZON = OPTIONS.option(
                    "offload_horizon", MICROSECONDS, attribute(18).u32())
            .help("how early a packet may go to a device that paces by itself; from Linux 6.13");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(152), new IrregularStatistics());

    public static final Field<Long> FLOWS = STATISTICS
            .gauge("flows", NUMBER, HEADER.u32(64))
            .shown("  flows {}")
            .help("flows in the table");
    public static final Field<Long> INACTIVE = STATISTICS
            .gauge("inactive", NUMBER, HEADER.u32(68))
            .shown(" (inactive {}")
            .help("flows without packets");
    public static final Field<Long> THROTTLED_FLOWS = STATISTICS
            .gauge("throttled_flows", NUMBER, HEADER.u32(72))
            .shown(" throttled {})")
            .help("flows that wait for their time");
    public static final Field<Long> BAND0_PKTS = bandLength(0);
    public static final Field<Long> BAND1_PKTS = bandLength(1);
    public static final Field<Long> BAND2_PKTS = bandLength(2);
    public static final Field<Duration> NEXT_PACKET_DELAY = STATISTICS
            .gauge("next_packet_delay", NANOSECONDS, HEADER.u64(56).asSigned())
            .shown(" next_packet_delay {}")
            .help("the time until a waiting flow may send");
    public static final Field<Long> GC =
            STATISTICS.counter("gc", HEADER.u64(0)).shown("\n  gc {}").help("idle flows removed from the table");
    public static final Field<Long> HIGHPRIO = STATISTICS
            .counter("highprio", HEADER.u64(8))
            .shown(" highprio {}")
            .help("control packets, which skip the queues");
    public static final Field<Long> FASTPATH = rare("fastpath", 104).help("packets that needed no queue of their own");
    public static final Field<Long> RETRANS = rare("retrans", 16).help("no longer counted");
    public static final Field<Long> THROTTLED = STATISTICS
            .counter("throttled", HEADER.u64(24))
            .shown(" throttled {}")
            .help("times that a flow had to wait for its time");
    public static final Field<Duration> LATENCY = STATISTICS
            .gauge("latency", NANOSECONDS, HEADER.u32(76))
            .omit(ZERO)
            .shown(" latency {}")
            .help("how late the timer fires, on average");
    public static final Field<Long> CE_MARK = rare("ce_mark", 80).help("packets marked by ce_threshold");
    public static final Field<Long> FLOWS_PLIMIT = rare("flows_plimit", 32).help("packets dropped at flow_limit");
    public static final Field<Long> PKTS_TOO_LONG =
            rare("pkts_too_long", 40).help("packets that would take over a second at their flow's rate");
    public static final Field<Long> ALLOC_ERRORS =
            rare("alloc_errors", 48).help("times that there was no memory for a flow");
    public static final Field<Long> HORIZON_DROPS =
            rare("horizon_drops", 88).help("packets dropped beyond the horizon");
    public static final Field<Long> HORIZON_CAPS =
            rare("horizon_caps", 96).shown("  horizon_caps {}").help("packets moved to the horizon");
    public static final Field<Long> BAND0_DROPS =
            rare("band0_drops", 112).help("packets dropped because band 0 was full");
    public static final Field<Long> BAND1_DROPS =
            rare("band1_drops", 120).help("packets dropped because band 1 was full");
    public static final Field<Long> BAND2_DROPS =
            rare("band2_drops", 128).help("packets dropped because band 2 was full");

    public static final Kind KIND = KindSpec.kernel("fq", "a paced queue for each socket, served in turn", OPTIONS)
            .withStatistics(STATISTICS);

    private Fq() {}

    private static Field<Long> bandLength(int band) {
        String name = "band" + band + "_pkts";
        return STATISTICS
                .gauge(name, PACKETS, HEADER.u32(136 + 4 * band))
                .shown(" " + name + " {}")
                .help("packets queued in band " + band);
    }

    /** A counter that is shown only once it has counted something. */
    private static FieldBuilder<Long> rare(String name, int offset) {
        return STATISTICS.counter(name, HEADER.u64(offset)).omit(ZERO).shown(" " + name + " {}");
    }

    private static final class Irregular implements Custom {
        @Override
        public Values complete(Values values) {
            if (values.has(WEIGHTS) && values.require(WEIGHTS).size() != BAND_COUNT) {
                throw new IllegalArgumentException("weights lacks a band; give three numbers");
            }
            if (!values.has(BANDS) && !values.has(PRIOMAP)) {
                return values;
            }
            if (values.get(PRIOMAP, List.of()).size() != PriorityMap.PRIORITIES) {
                throw new IllegalArgumentException("the map is incomplete; write \"bands 3 priomap\" and 16 numbers");
            }
            return values.with(BANDS, (long) BAND_COUNT);
        }

        @Override
        public void encode(Values values, Outgoing out) {
            MAP.write(values.get(PRIOMAP, List.of()), out);
            List<Long> weights = values.get(WEIGHTS, List.of());
            for (int band = 0; band < weights.size(); band++) {
                out.put(BAND_WEIGHTS.u32(4 * band), weights.get(band));
            }
        }

        @Override
        public Values decode(Values values, Incoming in) {
            Values read = values.with(PRIOMAP, MAP.read(in));
            Payload weights = in.get(BAND_WEIGHTS);
            if (weights != null && weights.size() >= 4 * BAND_COUNT) {
                read = read.with(WEIGHTS, List.of(weights.u32(0), weights.u32(4), weights.u32(8)));
            }
            if (Rate.ofBytesPerSecond(UNSET).equals(values.get(MAXRATE))) {
                read = read.with(MAXRATE, null);
            }
            return MICROSECONDS.fromWire(UNSET).equals(values.get(CE_THRESHOLD)) ? read.with(CE_THRESHOLD, null) : read;
        }

        @Override
        public void print(Values values, Output out) {
            values.with(OFFLOAD_HORIZON, null).printAll(out);
            if (values.has(HORIZON_DROP)) {
                out.json(values.require(HORIZON_DROP) ? "horizon_drop" : "horizon_cap", null);
            }
            values.print(out, OFFLOAD_HORIZON);
        }
    }

    private static final class IrregularStatistics implements Custom {
        @Override
        public Values decode(Values values, Incoming in) {
            boolean waiting = values.get(NEXT_PACKET_DELAY, Duration.ZERO).compareTo(Duration.ZERO) > 0;
            return waiting ? values : values.with(NEXT_PACKET_DELAY, null);
        }

        /** Faults get a line of their own, if there are any. */
        @Override
        public void print(Values values, Output out) {
            values.print(out, FLOWS, INACTIVE, THROTTLED_FLOWS, BAND0_PKTS, BAND1_PKTS, BAND2_PKTS, NEXT_PACKET_DELAY);
            values.print(out, GC, HIGHPRIO, FASTPATH, RETRANS, THROTTLED, LATENCY, CE_MARK, FLOWS_PLIMIT);
            String lineBreak = "\n";
            for (Field<Long> fault : List.of(
                    PKTS_TOO_LONG, ALLOC_ERRORS, HORIZON_DROPS, HORIZON_CAPS, BAND0_DROPS, BAND1_DROPS, BAND2_DROPS)) {
                if (values.get(fault, 0L) != 0) {
                    out.text(lineBreak);
                    lineBreak = "";
                    values.print(out, fault);
                }
            }
        }
    }
}
