package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.REPORTED_BY_EFFECT;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** DualPI2 with what {@link Dualpi2} lacks: the 2016 draft's algorithm, delay metrics, and RFC 9332's monitoring. */
public final class Dualpi2x {
    private static final int TCA_DUALPI2X_SCHEDULER = 32;
    private static final int TCA_DUALPI2X_TSHIFT = 33;
    private static final int TCA_DUALPI2X_PI_INPUT = 34;
    private static final int TCA_DUALPI2X_PI_FLOOR = 35;
    private static final int TCA_DUALPI2X_STEP_FLOOR = 36;
    private static final int TCA_DUALPI2X_RAMP = 37;
    private static final int TCA_DUALPI2X_METRIC = 38;
    private static final int TCA_DUALPI2X_METRIC_GAIN = 39;

    /** A set of values for the options that a request leaves out. */
    public enum Profile {
        /** Appendix A of draft-briscoe-tsvwg-aqm-dualq-coupled-00. */
        DRAFT00
    }

    /** The delay that the controller acts on. */
    public enum PiInput {
        /** That of whichever queue has more. */
        BOTH,
        /** The Classic queue's. */
        CLASSIC
    }

    /** The draft's gains of 20 and 200 act on the L4S probability, and are multiplied by Tupdate. */
    private static final String DRAFT00 = """
            target 20ms tupdate 32ms alpha 0.32 beta 3.2 coupling_factor 2 overflow drop_dequeue
            scheduler time_shifted tshift 40ms pi_input classic pi_floor 0
            step_thresh 1ms min_qlen_step 0 step_floor 2 ramp 0""";

    private static final Declaration OPTIONS = new Declaration(Layout.strictAttributes(), new OptionCode());
    private static final Pi2Options PI2 = new Pi2Options(OPTIONS, true);

    public static final Option<Long> LIMIT = PI2.limit;
    public static final Option<Size> MEMLIMIT = PI2.memlimit;
    public static final Option<Duration> TARGET = PI2.target;
    public static final Option<Duration> TUPDATE = PI2.tupdate;
    public static final Option<Double> ALPHA = PI2.alpha;
    public static final Option<Double> BETA = PI2.beta;
    public static final Option<Duration> STEP_THRESH = PI2.stepTime;
    public static final Option<Long> STEP_THRESH_PKTS = PI2.stepPackets;
    public static final Option<Long> MIN_QLEN_STEP = PI2.minQlenStep;
    public static final Option<Long> COUPLING_FACTOR = PI2.coupling;
    public static final Option<Boolean> DROP_ON_OVERLOAD = PI2.dropOnOverload;
    public static final Option<Boolean> DROP_ENQUEUE = PI2.dropEnqueue;
    public static final Option<Probability> CLASSIC_PROTECTION = PI2.classicProtection;
    public static final Option<L4sCodepoints> ECN_MASK = PI2.ecnMask;
    public static final Option<Boolean> SPLIT_GSO = PI2.splitGso;
    public static final Option<Duration> TYPICAL_RTT = PI2.typicalRtt;
    public static final Option<Duration> MAX_RTT = PI2.maxRtt;
    public static final Option<DualQueueScheduler> SCHEDULER =
            DualQueueOptions.scheduler(OPTIONS, TCA_DUALPI2X_SCHEDULER, "wrr");
    public static final Option<Duration> TSHIFT = DualQueueOptions.timeShift(OPTIONS, TCA_DUALPI2X_TSHIFT);
    public static final Option<PiInput> PI_INPUT = OPTIONS.option(
                    "pi_input",
                    Choice.of(PiInput.BOTH, "both", 0).or(PiInput.CLASSIC, "classic", 1),
                    attribute(TCA_DUALPI2X_PI_INPUT).u8())
            .byDefault("both")
            .help("whether the controller acts on the greater delay of the two queues, or on the Classic one");
    public static final Option<Long> PI_FLOOR = OPTIONS.option(
                    "pi_floor", Count.DECIMAL, attribute(TCA_DUALPI2X_PI_FLOOR).u8())
            .upTo("255")
            .byDefault("2")
            .help("the probability spares a packet while less than this many MTUs are queued");
    public static final Option<Long> STEP_FLOOR = OPTIONS.option(
                    "step_floor",
                    Count.DECIMAL,
                    attribute(TCA_DUALPI2X_STEP_FLOOR).u8())
            .upTo("255")
            .byDefault("2")
            .help("a step in time is at least the time to send this many MTUs");
    public static final Option<Duration> RAMP = OPTIONS.option(
                    "ramp",
                    DualQueueOptions.EXACT_TIME,
                    attribute(TCA_DUALPI2X_RAMP).u32())
            .upTo(DualQueueOptions.LONGEST_TIME)
            .byDefault("0s")
            .help("the delay above step_thresh over which marking rises from none to all");
    public static final Option<DelayMetric> METRIC = MetricOptions.metric(OPTIONS, TCA_DUALPI2X_METRIC);
    public static final Option<Double> METRIC_GAIN = MetricOptions.gain(OPTIONS, TCA_DUALPI2X_METRIC_GAIN);
    public static final Option<Profile> PROFILE = OPTIONS.option("profile", Choice.of(Profile.DRAFT00, "draft00", 0))
            .quirks(REPORTED_BY_EFFECT)
            .help("the algorithm and values of the 2016 draft, for the options that are left out");

    private static final Declaration STATISTICS =
            new Declaration(Layout.struct(Pi2Statistics.BYTES + DualQueueMonitor.BYTES), new StatisticsCode());
    private static final Pi2Statistics PI2_STATISTICS = new Pi2Statistics(STATISTICS);
    private static final DualQueueMonitor MONITOR = new DualQueueMonitor(STATISTICS, Pi2Statistics.BYTES);

    public static final Field<Probability> PROB = PI2_STATISTICS.prob;
    public static final Field<Duration> DELAY_C = PI2_STATISTICS.delayC;
    public static final Field<Duration> DELAY_L = PI2_STATISTICS.delayL;
    public static final Field<Long> PKTS_IN_C = PI2_STATISTICS.packetsInC;
    public static final Field<Long> PKTS_IN_L = PI2_STATISTICS.packetsInL;
    public static final Field<Long> MAXQ = PI2_STATISTICS.maxq;
    public static final Field<Long> ECN_MARK = PI2_STATISTICS.ecnMark;
    public static final Field<Long> STEP_MARK = PI2_STATISTICS.stepMark;
    public static final Field<Long> CREDIT = PI2_STATISTICS.credit;
    public static final Field<Size> MEMORY_USED = PI2_STATISTICS.memoryUsed;
    public static final Field<Size> MAX_MEMORY_USED = PI2_STATISTICS.maxMemoryUsed;
    public static final Field<Size> MEMORY_LIMIT = PI2_STATISTICS.memoryLimit;
    public static final QueueFields CLASSIC = MONITOR.classic;
    public static final QueueFields L4S = MONITOR.l4s;
    public static final Field<Long> L_STEP_MARKS = MONITOR.stepMarks;
    public static final Field<Long> OVERLOADS = MONITOR.overloads;
    public static final Field<Duration> OVERLOAD_TIME = MONITOR.overloadTime;
    public static final Field<Duration> LAST_OVERLOAD = MONITOR.lastOverload;
    public static final Field<Boolean> OVERLOADED = MONITOR.overloaded;

    public static final Kind KIND = KindSpec.own(
                    "dualpi2x", "dualpi2 for slow links too, with more choices and monitoring", OPTIONS)
            .withStatistics(STATISTICS)
            .withQueues(MONITOR.queues());

    private Dualpi2x() {}

    private static final class OptionCode implements KindHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            return PI2.parse(words, values);
        }

        @Override
        public Values complete(Values given) {
            Values values = PI2.complete(given);
            if (values.has(STEP_THRESH_PKTS) && !values.get(RAMP, Duration.ZERO).isZero()) {
                throw new IllegalArgumentException("a ramp needs step_thresh to be a time; use one, or ramp 0");
            }
            if (!values.has(PROFILE)) {
                return values;
            }
            Values draft = OptionWords.read(
                    new Words(Lexer.split(DRAFT00)), values.schema().empty());
            for (Field<?> field : draft.present()) {
                if (field != STEP_THRESH || !values.has(STEP_THRESH_PKTS)) {
                    values = fillIn(values, field, draft);
                }
            }
            return values.with(PROFILE, null);
        }

        @Override
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            return PI2.asInstalled(values, surroundings);
        }

        private static <T> Values fillIn(Values values, Field<T> field, Values profile) {
            return values.withDefault(field, profile.require(field));
        }
    }

    private static final class StatisticsCode implements KindHooks {
        @Override
        public Values decode(Values values, OptionReader in) {
            return MONITOR.summarise(values);
        }

        @Override
        public void print(Values values, Output out) {
            PI2_STATISTICS.print(values, out);
            MONITOR.print(values, out);
        }
    }
}
