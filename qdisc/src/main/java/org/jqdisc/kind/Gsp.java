package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.DEFAULT_IN_TEXT;
import static org.jqdisc.internal.declare.Display.Omit.ZERO_IN_TEXT;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Fraction.PERCENT;
import static org.jqdisc.internal.valuetype.Multiple.THOUSANDTHS;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.WithSentinels;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/**
 * Global Synchronization Protection: one drop in each interval while delay is above a threshold. With {@link #STEER},
 * a policy of utilisation and delay sets the threshold.
 */
public final class Gsp {
    private static final int TCA_GSP_LIMIT = 1;
    private static final int TCA_GSP_THRESHOLD = 2;
    private static final int TCA_GSP_INTERVAL = 3;
    private static final int TCA_GSP_ECN = 4;
    private static final int TCA_GSP_METRIC = 5;
    private static final int TCA_GSP_METRIC_GAIN = 6;
    private static final int TCA_GSP_TAU = 7;
    private static final int TCA_GSP_MAX_CUMULATED = 8;
    private static final int TCA_GSP_BURST_GUARD = 9;
    private static final int TCA_GSP_STEER = 10;
    private static final int TCA_GSP_RATE = 11;
    private static final int TCA_GSP_MIN_UTIL = 12;
    private static final int TCA_GSP_MAX_DELAY = 13;
    private static final int TCA_GSP_MAX_UTIL = 14;
    private static final int TCA_GSP_MIN_THRESHOLD = 15;
    private static final int TCA_GSP_MIN_PACKETS = 16;
    private static final int TCA_GSP_STEP = 17;
    private static final int TCA_GSP_MARGIN = 18;
    private static final int TCA_GSP_MIN_DIPS = 19;
    private static final int TCA_GSP_DIP_MEMORY = 20;
    private static final int TCA_GSP_RATE_MEMORY = 21;
    private static final int TCA_GSP_VIRTUAL_THRESHOLD = 22;
    private static final int TCA_GSP_GAIN = 23;

    /** What drops go by. */
    public enum Mode {
        /** The real queue, and a threshold that does not move. */
        FIXED,
        /** The real queue, and a threshold that the policy steers. */
        REAL,
        /** The virtual queue, whose rate the policy steers. */
        VIRTUAL
    }

    /** The {@link #LIMIT} that follows from the other options. */
    public static final Size AUTOMATIC_LIMIT = Size.ofBytes(0);

    private static final Choice<Mode> MODES =
            Choice.of(Mode.FIXED, "fixed", 0).or(Mode.REAL, "real", 1).or(Mode.VIRTUAL, "virtual", 2);

    private static final Declaration OPTIONS = new Declaration(Layout.strictAttributes(), new PolicyRules());

    public static final Option<Size> LIMIT = OPTIONS.option(
                    "limit",
                    new WithSentinels<>(SIZE, Choice.of(AUTOMATIC_LIMIT, "auto", 0)),
                    attribute(TCA_GSP_LIMIT).u32())
            .byDefault("auto")
            .help("the most that the queue holds; auto is 4MB, or follows from the policy");
    public static final Option<Duration> THRESHOLD = OPTIONS.option(
                    "threshold", MICROSECONDS, attribute(TCA_GSP_THRESHOLD).u32())
            .upTo("2s")
            .byDefault("2.5ms")
            .help("the delay above which packets are dropped; with steer, the one to start from");
    public static final Option<Duration> INTERVAL = OPTIONS.option(
                    "interval", MICROSECONDS, attribute(TCA_GSP_INTERVAL).u32())
            .from("1us")
            .upTo("2s")
            .byDefault("100ms")
            .help("the longest time between two drops while above the threshold; about two round trips");
    public static final Option<Boolean> ECN = OPTIONS.flag(
                    "ecn", "noecn", attribute(TCA_GSP_ECN).u8())
            .byDefault("noecn")
            .omit(DEFAULT_IN_TEXT)
            .help("mark packets that allow it, rather than drop them");
    public static final Option<DelayMetric> METRIC = MetricOptions.metric(OPTIONS, TCA_GSP_METRIC);
    public static final Option<Double> METRIC_GAIN = MetricOptions.gain(OPTIONS, TCA_GSP_METRIC_GAIN);
    public static final Option<Duration> TAU = OPTIONS.option(
                    "tau", MICROSECONDS, attribute(TCA_GSP_TAU).u32())
            .from("1ms")
            .upTo("60s")
            .byDefault("500ms")
            .omit(DEFAULT_IN_TEXT)
            .help("the cumulated time that halves the interval");
    public static final Option<Duration> MAX_CUMULATED = OPTIONS.option(
                    "max_cumulated",
                    MICROSECONDS,
                    attribute(TCA_GSP_MAX_CUMULATED).u32())
            .upTo("3600s")
            .byDefault("120s")
            .omit(DEFAULT_IN_TEXT)
            .help("the ceiling of the cumulated time above the threshold; 0 keeps the interval fixed");
    public static final Option<Boolean> BURST_GUARD = OPTIONS.flag(
                    "burst_guard",
                    "no_burst_guard",
                    attribute(TCA_GSP_BURST_GUARD).u8())
            .byDefault("burst_guard")
            .omit(DEFAULT_IN_TEXT)
            .help("drop nothing for an interval after the queue was empty");

    public static final Option<Boolean> STEER = OPTIONS.flag(
                    "steer", "nosteer", attribute(TCA_GSP_STEER).u8())
            .byDefault("nosteer")
            .omit(DEFAULT_IN_TEXT)
            .help("let a policy set the threshold; needs rate");
    public static final Option<Rate> RATE = OPTIONS.option(
                    "rate", RateUnit.RATE, attribute(TCA_GSP_RATE).u64())
            .from("8bit")
            .upTo("1Tbit")
            .help("the link's rate, counting the bytes that the qdisc counts");
    public static final Option<Probability> MIN_UTIL = OPTIONS.option(
                    "min_util", PERCENT, attribute(TCA_GSP_MIN_UTIL).u32())
            .byDefault("99%")
            .help("the utilisation below which the threshold is raised");
    public static final Option<Duration> MAX_DELAY = OPTIONS.option(
                    "max_delay", MICROSECONDS, attribute(TCA_GSP_MAX_DELAY).u32())
            .from("1us")
            .upTo("2s")
            .byDefault("30ms")
            .help("the highest threshold");
    public static final Option<Probability> MAX_UTIL = OPTIONS.option(
                    "max_util", PERCENT, attribute(TCA_GSP_MAX_UTIL).u32())
            .from("1%")
            .upTo("100%")
            .byDefault("100%")
            .omit(DEFAULT_IN_TEXT)
            .help("the utilisation above which a virtual queue holds traffic back");

    public static final Option<Duration> MIN_THRESHOLD = OPTIONS.option(
                    "min_threshold",
                    MICROSECONDS,
                    attribute(TCA_GSP_MIN_THRESHOLD).u32())
            .from("1us")
            .upTo("2s")
            .byDefault("200us")
            .omit(DEFAULT_IN_TEXT)
            .help("the lowest threshold");
    public static final Option<Long> MIN_PACKETS = OPTIONS.option(
                    "min_packets", PACKETS, attribute(TCA_GSP_MIN_PACKETS).u32())
            .upTo("1000")
            .byDefault("2")
            .omit(DEFAULT_IN_TEXT)
            .help("on a slow link, the lowest threshold is the time for this many full packets");
    public static final Option<Duration> STEP = OPTIONS.option(
                    "step", MICROSECONDS, attribute(TCA_GSP_STEP).u32())
            .from("1us")
            .upTo("2s")
            .byDefault("200us")
            .omit(DEFAULT_IN_TEXT)
            .help("the threshold is lowered by multiples of this");
    public static final Option<Double> MARGIN = OPTIONS.option(
                    "margin", THOUSANDTHS, attribute(TCA_GSP_MARGIN).u32())
            .upTo("100")
            .byDefault("2")
            .omit(DEFAULT_IN_TEXT)
            .help("the standard deviations of the queue's dip that a lowering leaves room for");
    public static final Option<Long> MIN_DIPS = OPTIONS.option(
                    "min_dips", NUMBER, attribute(TCA_GSP_MIN_DIPS).u8())
            .from("1")
            .upTo("255")
            .byDefault("2")
            .omit(DEFAULT_IN_TEXT)
            .help("the dips to see before the first lowering");
    public static final Option<Duration> DIP_MEMORY = OPTIONS.option(
                    "dip_memory", MICROSECONDS, attribute(TCA_GSP_DIP_MEMORY).u32())
            .from("1ms")
            .upTo("600s")
            .byDefault("10s")
            .omit(DEFAULT_IN_TEXT)
            .help("the memory of the dips' mean and deviation");
    public static final Option<Duration> RATE_MEMORY = OPTIONS.option(
                    "rate_memory", MICROSECONDS, attribute(TCA_GSP_RATE_MEMORY).u32())
            .from("1ms")
            .upTo("600s")
            .byDefault("5s")
            .omit(DEFAULT_IN_TEXT)
            .help("the memory of the long-term utilisation");
    public static final Option<Duration> VIRTUAL_THRESHOLD = OPTIONS.option(
                    "virtual_threshold",
                    MICROSECONDS,
                    attribute(TCA_GSP_VIRTUAL_THRESHOLD).u32())
            .upTo("2s")
            .byDefault("1ms")
            .omit(DEFAULT_IN_TEXT)
            .help("the virtual queue's threshold, and the one at which it takes over");
    public static final Option<Double> GAIN = OPTIONS.option(
                    "gain", THOUSANDTHS, attribute(TCA_GSP_GAIN).u32())
            .from("0.001")
            .upTo("100")
            .byDefault("0.5")
            .omit(DEFAULT_IN_TEXT)
            .help("how much of the error in utilisation goes into the virtual rate at each step");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(120));

    public static final Field<Mode> MODE =
            STATISTICS.gauge("mode", MODES, HEADER.u32(0)).shown("  mode {}").help("what drops go by");
    public static final Field<Duration> CURRENT_THRESHOLD = STATISTICS
            .gauge("current_threshold", MICROSECONDS, HEADER.u32(4))
            .shown(" threshold {}")
            .help("the threshold in force");
    public static final Field<Duration> CURRENT_INTERVAL = STATISTICS
            .gauge("current_interval", MICROSECONDS, HEADER.u32(8))
            .shown(" interval {}")
            .help("the time between drops, as adapted");
    public static final Field<Duration> DELAY = STATISTICS
            .gauge("delay", MICROSECONDS, HEADER.u32(12))
            .shown(" delay {}")
            .help("the real queue's delay, by the chosen metric");
    public static final Field<Size> CURRENT_LIMIT = STATISTICS
            .gauge("current_limit", SIZE, HEADER.u32(16))
            .shown(" limit {}")
            .help("the limit in force");
    public static final Field<Probability> SHORT_UTIL = STATISTICS
            .gauge("short_util", PERCENT, HEADER.u32(20))
            .shown(" short_util {}")
            .omit(ZERO_IN_TEXT)
            .help("utilisation from one drop to the next, up to 100%");
    public static final Field<Probability> LONG_UTIL = STATISTICS
            .gauge("long_util", PERCENT, HEADER.u32(24))
            .shown(" long_util {}")
            .omit(ZERO_IN_TEXT)
            .help("its average over rate_memory, up to 100%");
    public static final Field<Size> VIRTUAL_LENGTH = STATISTICS
            .gauge("virtual_length", SIZE, HEADER.u32(28))
            .shown(" virtual_length {}")
            .omit(ZERO_IN_TEXT)
            .help("the bytes in the virtual queue");
    public static final Field<Rate> VIRTUAL_RATE = STATISTICS
            .gauge("virtual_rate", RateUnit.RATE, HEADER.u64(32))
            .shown(" virtual_rate {}")
            .omit(ZERO_IN_TEXT)
            .help("the rate that drains the virtual queue");
    public static final Field<Long> MARKED =
            STATISTICS.counter("marked", HEADER.u64(40)).shown("\n  marked {}").help("packets marked with ECN");
    public static final Field<Long> EARLY_DROPS = STATISTICS
            .counter("early_drops", HEADER.u64(48))
            .shown(", drops: early {}")
            .help("packets dropped for the real queue's delay");
    public static final Field<Long> VIRTUAL_DROPS = STATISTICS
            .counter("virtual_drops", HEADER.u64(56))
            .shown(" virtual {}")
            .help("packets dropped for the virtual queue's length");
    public static final Field<Long> LIMIT_DROPS = STATISTICS
            .counter("limit_drops", HEADER.u64(64))
            .shown(" limit {}")
            .help("packets dropped because the queue was full");
    public static final Field<Long> OTHER_DROPS = STATISTICS
            .counter("other_drops", HEADER.u64(72))
            .shown(" other {}")
            .help("packets dropped from the queue when its limit was lowered");
    public static final Field<Long> RAISES =
            STATISTICS.counter("raises", HEADER.u64(80)).shown(", raises {}").help("raises of the threshold");
    public static final Field<Long> LOWERINGS = STATISTICS
            .counter("lowerings", HEADER.u64(88))
            .shown(" lowerings {}")
            .help("lowerings of the threshold");
    public static final Field<Long> RATE_RAISES = STATISTICS
            .counter("rate_raises", HEADER.u64(96))
            .shown(" rate_raises {}")
            .omit(ZERO_IN_TEXT)
            .help("raises of the virtual rate");
    public static final Field<Long> RATE_LOWERINGS = STATISTICS
            .counter("rate_lowerings", HEADER.u64(104))
            .shown(" rate_lowerings {}")
            .omit(ZERO_IN_TEXT)
            .help("lowerings of the virtual rate");
    public static final Field<Long> SWITCHES = STATISTICS
            .counter("switches", HEADER.u64(112))
            .shown(" switches {}")
            .omit(ZERO_IN_TEXT)
            .help("switches between the real and the virtual queue");

    public static final Kind KIND = KindSpec.own(
                    "gsp", "drops once an interval above a delay that is fixed, or steered by a policy", OPTIONS)
            .withStatistics(STATISTICS);

    private Gsp() {}

    /** What one request shows to be wrong. The module checks it too, together with the options that it has. */
    private static final class PolicyRules implements KindHooks {
        @Override
        public Values complete(Values values) {
            if (values.get(STEER, false) && !values.has(RATE)) {
                throw new IllegalArgumentException(
                        "steer needs rate, the link's rate; add it, as in \"steer rate 1gbit\","
                                + " or leave out steer to change a policy that is in force");
            }
            requireOrder(
                    values,
                    MIN_UTIL,
                    MAX_UTIL,
                    "min_util must not be above max_util; lower the one or raise the other");
            requireOrder(
                    values,
                    MIN_THRESHOLD,
                    MAX_DELAY,
                    "max_delay must not be below min_threshold; raise the one or lower the other");
            return values;
        }

        private static <T extends Comparable<T>> void requireOrder(
                Values values, Option<T> low, Option<T> high, String rule) {
            T least = values.get(low);
            T most = values.get(high);
            if (least != null && most != null && least.compareTo(most) > 0) {
                throw new IllegalArgumentException(rule);
            }
        }
    }
}
