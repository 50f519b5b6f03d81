package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.valuetype.Fraction.OF_U32;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.NANOSECONDS;
import static org.jqdisc.internal.valuetype.Weight.POWER_OF_TWO;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;
import static org.jqdisc.kind.DualQueueOptions.EXACT_TIME;
import static org.jqdisc.kind.DualQueueOptions.LONGEST_TIME;
import static org.jqdisc.kind.DualQueueOptions.STEP_KEYWORD;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Quantity;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Multiple;
import org.jqdisc.internal.valuetype.Unrounded;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** DualQ Coupled Curvy RED: two coupled queues, signalled by a power of the Classic queue's delay. */
public final class CurvyRed {
    private static final int TCA_CURVY_RED_SCALE = 2;
    private static final int TCA_CURVY_RED_SMOOTHING = 3;
    private static final int TCA_CURVY_RED_CURVINESS = 4;
    private static final int TCA_CURVY_RED_STEP_THRESH = 5;
    private static final int TCA_CURVY_RED_STEP_THRESH_TIME = 6;
    private static final int TCA_CURVY_RED_SCHEDULER = 7;
    private static final int TCA_CURVY_RED_TSHIFT = 8;
    private static final int TCA_CURVY_RED_METRIC = 9;
    private static final int TCA_CURVY_RED_METRIC_GAIN = 12;

    /** A Classic congestion control, with its constant from Appendix C of the draft. */
    public enum ClassicControl {
        RENO(1.64),
        CUBIC(1.19);

        private final double constant;

        ClassicControl(double constant) {
            this.constant = constant;
        }
    }

    private static final Declaration OPTIONS = new Declaration(Layout.strictAttributes(), new OptionCode());

    public static final Option<Long> LIMIT = DualQueueOptions.limit(OPTIONS);
    public static final Option<Duration> SCALE = OPTIONS.option(
                    "scale", EXACT_TIME, attribute(TCA_CURVY_RED_SCALE).u32())
            .from("100us")
            .upTo(LONGEST_TIME)
            .byDefault("500ms")
            .help("the Classic delay at which every Classic packet is dropped; the draft's 2^S_C");
    public static final Option<Double> SMOOTHING = OPTIONS.option(
                    "smoothing",
                    POWER_OF_TWO,
                    attribute(TCA_CURVY_RED_SMOOTHING).u8())
            .upTo("1/4096")
            .byDefault("1/32")
            .help("the weight of each packet in the average Classic delay; the draft's 2^-f_C");
    public static final Option<Long> CURVINESS = OPTIONS.option(
                    "curviness",
                    Count.DECIMAL,
                    attribute(TCA_CURVY_RED_CURVINESS).u8())
            .from("1")
            .upTo("8")
            .byDefault("1")
            .help("the power of the delay that L4S marking follows; the draft's U");
    public static final Option<Size> STEP_THRESH = OPTIONS.option(
                    STEP_KEYWORD,
                    Unrounded.asTyped(SIZE),
                    attribute(TCA_CURVY_RED_STEP_THRESH).u32())
            .upTo("1gb")
            .json("step-thresh-bytes")
            .help("an L4S packet with more than this behind it is marked; the draft's T, five MTUs at first");
    public static final Option<Duration> STEP_THRESH_TIME = OPTIONS.option(
                    "step_thresh_time",
                    EXACT_TIME,
                    attribute(TCA_CURVY_RED_STEP_THRESH_TIME).u32())
            .spelled(STEP_KEYWORD)
            .upTo(LONGEST_TIME)
            .shown("step_thresh {} ")
            .json("step-thresh-us")
            .help("the step as a delay of the L4S queue, in place of a size");
    public static final Option<Long> COUPLING_FACTOR = DualQueueOptions.coupling(OPTIONS);
    public static final Option<Boolean> DROP_ON_OVERLOAD = DualQueueOptions.dropOnOverload(OPTIONS);
    public static final Option<DualQueueScheduler> SCHEDULER =
            DualQueueOptions.scheduler(OPTIONS, TCA_CURVY_RED_SCHEDULER, "priority");
    public static final Option<Probability> CLASSIC_PROTECTION = DualQueueOptions.classicProtection(OPTIONS, "5%");
    public static final Option<Duration> TSHIFT = DualQueueOptions.timeShift(OPTIONS, TCA_CURVY_RED_TSHIFT);
    public static final Option<L4sCodepoints> ECN_MASK = DualQueueOptions.ecnMask(OPTIONS);
    public static final Option<Boolean> SPLIT_GSO = DualQueueOptions.splitGso(OPTIONS, true);
    public static final Option<DelayMetric> METRIC = MetricOptions.metric(OPTIONS, TCA_CURVY_RED_METRIC);
    public static final Option<Double> METRIC_GAIN = MetricOptions.gain(OPTIONS, TCA_CURVY_RED_METRIC_GAIN);
    public static final Option<ClassicControl> CLASSIC_CC = OPTIONS.option(
                    "classic_cc", Choice.of(ClassicControl.RENO, "reno", 0).or(ClassicControl.CUBIC, "cubic", 1))
            .quirks(REPORTED_BY_EFFECT)
            .help("pick the coupling_factor that gives DCTCP the rate of this congestion control");
    public static final Option<Double> RTT_RATIO = OPTIONS.option("rtt_ratio", Multiple.THOUSANDTHS)
            .from("0.6")
            .upTo("100")
            .quirks(REPORTED_BY_EFFECT)
            .help("for classic_cc, the Classic round-trip time over DCTCP's, queues included; 1 if left out");

    static {
        DualQueueOptions.setTheSameThing(OPTIONS, STEP_THRESH, STEP_THRESH_TIME);
        DualQueueOptions.setTheSameThing(OPTIONS, CLASSIC_CC, COUPLING_FACTOR);
        OPTIONS.requires(RTT_RATIO, CLASSIC_CC, "rtt_ratio needs classic_cc; add classic_cc reno or classic_cc cubic");
    }

    private static final int OWN_BYTES = 8;
    private static final Declaration STATISTICS =
            new Declaration(Layout.struct(OWN_BYTES + DualQueueMonitor.BYTES), new StatisticsCode());

    public static final Field<Probability> PROB = STATISTICS
            .gauge("prob", OF_U32, HEADER.u32(0))
            .help("the base probability, whose square drops or marks Classic packets");
    public static final Field<Duration> AVG_DELAY = STATISTICS
            .gauge("avg_delay", NANOSECONDS, HEADER.u32(4))
            .shown("avg_delay {}\n")
            .json("avg_delay_ns")
            .help("the smoothed Classic delay; the draft's Q_C");

    private static final DualQueueMonitor MONITOR = new DualQueueMonitor(STATISTICS, OWN_BYTES);

    public static final QueueFields CLASSIC = MONITOR.classic;
    public static final QueueFields L4S = MONITOR.l4s;
    public static final Field<Long> L_STEP_MARKS = MONITOR.stepMarks;
    public static final Field<Long> OVERLOADS = MONITOR.overloads;
    public static final Field<Duration> OVERLOAD_TIME = MONITOR.overloadTime;
    public static final Field<Duration> LAST_OVERLOAD = MONITOR.lastOverload;
    public static final Field<Boolean> OVERLOADED = MONITOR.overloaded;

    public static final Kind KIND = KindSpec.own(
                    "curvy_red", "two coupled queues, without a controller or a timer", OPTIONS)
            .withStatistics(STATISTICS)
            .withQueues(MONITOR.queues());

    private CurvyRed() {}

    private static final class OptionCode implements KindHooks {
        private static final long STEP_FRAMES = 5;

        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (!words.take(STEP_KEYWORD)) {
                return null;
            }
            Quantity quantity = Quantity.split(words.peek());
            if (quantity != null && quantity.suffix().isEmpty()) {
                String word = words.peek();
                throw new IllegalArgumentException("step_thresh: " + Printable.quote(word) + " has no unit; write "
                        + word + "b or " + word + "us");
            }
            // Every unit of time has an s, and no unit of size has.
            return quantity != null && quantity.suffix().contains("s")
                    ? DualQueueOptions.readStep(STEP_THRESH_TIME, STEP_THRESH, words, values)
                    : DualQueueOptions.readStep(STEP_THRESH, STEP_THRESH_TIME, words, values);
        }

        /** Appendix C: the power of two that is nearest, on a logarithmic scale, to the constant times the ratio. */
        @Override
        public Values complete(Values values) {
            ClassicControl control = values.get(CLASSIC_CC);
            if (control == null) {
                return values;
            }
            double ideal = control.constant * values.get(RTT_RATIO, 1.0);
            long factor = 1L << Math.round(Math.log(ideal) / Math.log(2));
            return values.with(COUPLING_FACTOR, factor).with(CLASSIC_CC, null).with(RTT_RATIO, null);
        }

        @Override
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            return values.has(STEP_THRESH_TIME)
                    ? values
                    : values.withDefault(STEP_THRESH, Size.ofBytes(STEP_FRAMES * surroundings.frame()));
        }
    }

    private static final class StatisticsCode implements KindHooks {
        @Override
        public Values decode(Values values, OptionReader in) {
            return MONITOR.summarise(values);
        }

        @Override
        public void print(Values values, Output out) {
            values.print(out, PROB, AVG_DELAY);
            MONITOR.print(values, out);
        }
    }
}
