package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.DEFAULT;
import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.IGNORED;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.IN_JIFFIES;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.ON_AT_ZERO;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.SizeUnit.PLAIN_SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.valuetype.Time.NANOSECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Codecs;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.FieldBuilder;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Exponent;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** Fair Queue: a queue for each socket, served in turn and paced at the rate that the socket asks for. */
public final class Fq {
    private static final int TCA_FQ_PLIMIT = 1;
    private static final int TCA_FQ_FLOW_PLIMIT = 2;
    private static final int TCA_FQ_QUANTUM = 3;
    private static final int TCA_FQ_INITIAL_QUANTUM = 4;
    private static final int TCA_FQ_RATE_ENABLE = 5;
    private static final int TCA_FQ_FLOW_DEFAULT_RATE = 6;
    private static final int TCA_FQ_FLOW_MAX_RATE = 7;
    private static final int TCA_FQ_BUCKETS_LOG = 8;
    private static final int TCA_FQ_FLOW_REFILL_DELAY = 9;
    private static final int TCA_FQ_ORPHAN_MASK = 10;
    private static final int TCA_FQ_LOW_RATE_THRESHOLD = 11;
    private static final int TCA_FQ_CE_THRESHOLD = 12;
    private static final int TCA_FQ_TIMER_SLACK = 13;
    private static final int TCA_FQ_HORIZON = 14;
    private static final int TCA_FQ_HORIZON_DROP = 15;
    private static final int TCA_FQ_PRIOMAP = 16;
    private static final int TCA_FQ_WEIGHTS = 17;
    private static final int TCA_FQ_OFFLOAD_HORIZON = 18;

    private static final int BAND_COUNT = 3;
    private static final long UNSET = 0xFFFFFFFFL;
    private static final AttributePath BANDING = AttributePath.struct(TCA_FQ_PRIOMAP, 20);
    private static final AttributePath BAND_WEIGHTS = AttributePath.struct(TCA_FQ_WEIGHTS, 4 * BAND_COUNT);
    private static final PriorityMap MAP = new PriorityMap(BANDING, 4);

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(
                            TCA_FQ_BUCKETS_LOG,
                            TCA_FQ_PLIMIT,
                            TCA_FQ_FLOW_PLIMIT,
                            TCA_FQ_QUANTUM,
                            TCA_FQ_INITIAL_QUANTUM,
                            TCA_FQ_RATE_ENABLE,
                            TCA_FQ_FLOW_MAX_RATE,
                            TCA_FQ_LOW_RATE_THRESHOLD,
                            TCA_FQ_FLOW_DEFAULT_RATE,
                            TCA_FQ_FLOW_REFILL_DELAY,
                            TCA_FQ_ORPHAN_MASK,
                            TCA_FQ_CE_THRESHOLD,
                            TCA_FQ_TIMER_SLACK,
                            TCA_FQ_HORIZON,
                            TCA_FQ_HORIZON_DROP,
                            TCA_FQ_PRIOMAP,
                            TCA_FQ_WEIGHTS,
                            TCA_FQ_OFFLOAD_HORIZON),
            new Irregular());

    public static final Option<Long> LIMIT = OPTIONS.option(
                    "limit", PACKETS, attribute(TCA_FQ_PLIMIT).u32())
            .byDefault("10000")
            .shown("limit {}p ")
            .help("the most that all queues hold together");
    public static final Option<Long> FLOW_LIMIT = OPTIONS.option(
                    "flow_limit", PACKETS, attribute(TCA_FQ_FLOW_PLIMIT).u32())
            .byDefault("100")
            .shown("flow_limit {}p ")
            .help("the most that one queue holds");
    public static final Option<Long> BUCKETS = OPTIONS.option(
                    "buckets",
                    Exponent.ROUNDED_UP,
                    attribute(TCA_FQ_BUCKETS_LOG).u32())
            .from("2")
            .upTo("262144")
            .byDefault("1024")
            .help("the size of the table of flows, rounded up to a power of two");
    public static final Option<Long> ORPHAN_MASK = OPTIONS.option(
                    "orphan_mask", NUMBER, attribute(TCA_FQ_ORPHAN_MASK).u32())
            .byDefault("1023")
            .help("the bits of the hash that tell apart packets without a socket");
    public static final Option<Boolean> PACING = OPTIONS.flag(
                    "pacing", "nopacing", attribute(TCA_FQ_RATE_ENABLE).u32())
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
                    "weights",
                    Series.of(DECIMAL, "BYTES", BAND_COUNT).between(16384, Integer.MAX_VALUE),
                    Codecs.array(BAND_WEIGHTS.u32(), BAND_COUNT))
            .json("weights ")
            .help("what each of the three bands may send in one turn");
    public static final Option<Size> QUANTUM = OPTIONS.option(
                    "quantum", PLAIN_SIZE, attribute(TCA_FQ_QUANTUM).u32())
            .from("1")
            .upTo("1048576")
            .byDefault(DeviceDefault.frames(2))
            .help("what a flow may send in one turn; by default two full packets");
    public static final Option<Size> INITIAL_QUANTUM = OPTIONS.option(
                    "initial_quantum",
                    PLAIN_SIZE,
                    attribute(TCA_FQ_INITIAL_QUANTUM).u32())
            .byDefault(DeviceDefault.frames(10))
            .help("what a new flow may send at once; by default ten full packets");
    public static final Option<Rate> MAXRATE = OPTIONS.option(
                    "maxrate", RateUnit.RATE, attribute(TCA_FQ_FLOW_MAX_RATE).u32())
            .quirks(ON_AT_ZERO)
            .help("the most that one flow may send");
    public static final Option<Rate> DEFRATE = OPTIONS.option(
                    "defrate",
                    RateUnit.RATE,
                    attribute(TCA_FQ_FLOW_DEFAULT_RATE).u32())
            .omit(ZERO)
            .quirks(IGNORED)
            .help("ignored by the kernel");
    public static final Option<Rate> LOW_RATE_THRESHOLD = OPTIONS.option(
                    "low_rate_threshold",
                    RateUnit.RATE,
                    attribute(TCA_FQ_LOW_RATE_THRESHOLD).u32())
            .byDefault("550Kbit")
            .omit(ZERO)
            .help("the rate below which a flow is paced packet by packet");
    public static final Option<Duration> REFILL_DELAY = OPTIONS.option(
                    "refill_delay",
                    MICROSECONDS,
                    attribute(TCA_FQ_FLOW_REFILL_DELAY).u32())
            .byDefault("40ms")
            .quirks(IN_JIFFIES)
            .help("the idle time after which a flow gets a new quantum");
    public static final Option<Duration> CE_THRESHOLD = OPTIONS.option(
                    "ce_threshold", MICROSECONDS, attribute(TCA_FQ_CE_THRESHOLD).u32())
            .quirks(ON_AT_ZERO)
            .help("mark every packet that allows it and is later than this");
    public static final Option<Duration> TIMER_SLACK = OPTIONS.option(
                    "timer_slack", NANOSECONDS, attribute(TCA_FQ_TIMER_SLACK).u32())
            .byDefault("10us")
            .help("how late the timer may fire");
    public static final Option<Duration> HORIZON = OPTIONS.option(
                    "horizon", MICROSECONDS, attribute(TCA_FQ_HORIZON).u32())
            .byDefault("10s")
            .help("how far ahead a packet's time may be");
    public static final Option<Boolean> HORIZON_DROP = OPTIONS.flag(
                    "horizon_drop",
                    "horizon_cap",
                    attribute(TCA_FQ_HORIZON_DROP).u8())
            .byDefault("horizon_drop")
            .notInJson()
            .help("drop a packet beyond the horizon, or send it at the horizon");
    public static final Option<Duration> OFFLOAD_HORIZON = OPTIONS.option(
                    "offload_horizon",
                    MICROSECONDS,
                    attribute(TCA_FQ_OFFLOAD_HORIZON).u32())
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

    private static final class Irregular implements KindHooks {
        // Kernels before 6.7 have no bands, so these cannot be the declared defaults.
        private static final List<Long> USUAL_PRIOMAP =
                List.of(1L, 2L, 2L, 2L, 1L, 2L, 0L, 0L, 1L, 1L, 1L, 1L, 1L, 1L, 1L, 1L);
        private static final List<Long> USUAL_WEIGHTS = List.of(9L << 16, 3L << 16, 1L << 16);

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
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            return values.withDefault(BANDS, (long) BAND_COUNT)
                    .withDefault(PRIOMAP, USUAL_PRIOMAP)
                    .withDefault(WEIGHTS, USUAL_WEIGHTS);
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            MAP.write(values.get(PRIOMAP, List.of()), out);
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            Values read = values.with(PRIOMAP, MAP.read(in));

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

    private static final class IrregularStatistics implements KindHooks {
        @Override
        public Values decode(Values values, OptionReader in) {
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
