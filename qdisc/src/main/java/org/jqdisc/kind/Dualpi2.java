package org.jqdisc.kind;

import java.time.Duration;
import java.util.List;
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
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Gain;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** DualPI2 as Linux 6.17 and later have it. jqdisc's module brings it to older kernels; {@link Dualpi2x} adds to it. */
public final class Dualpi2 {
    private static final Declaration OPTIONS = new Declaration(
            Layout.strictAttributes()
                    .sentInOrder(
                            DualQueueOptions.TCA_DUALPI2_LIMIT,
                            DualQueueOptions.TCA_DUALPI2_MEMORY_LIMIT,
                            DualQueueOptions.TCA_DUALPI2_TUPDATE,
                            DualQueueOptions.TCA_DUALPI2_TARGET,
                            DualQueueOptions.TCA_DUALPI2_ALPHA,
                            DualQueueOptions.TCA_DUALPI2_BETA,
                            DualQueueOptions.TCA_DUALPI2_ECN_MASK,
                            DualQueueOptions.TCA_DUALPI2_DROP_OVERLOAD,
                            DualQueueOptions.TCA_DUALPI2_COUPLING,
                            DualQueueOptions.TCA_DUALPI2_SPLIT_GSO,
                            DualQueueOptions.TCA_DUALPI2_STEP_THRESH_PKTS,
                            DualQueueOptions.TCA_DUALPI2_STEP_THRESH_US,
                            DualQueueOptions.TCA_DUALPI2_MIN_QLEN_STEP,
                            DualQueueOptions.TCA_DUALPI2_DROP_EARLY,
                            DualQueueOptions.TCA_DUALPI2_C_PROTECTION),
            new OptionCode());
    private static final Pi2Options PI2 = new Pi2Options(OPTIONS, false);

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

    private static final Declaration STATISTICS =
            new Declaration(Layout.struct(Pi2Statistics.BYTES), new StatisticsCode());
    private static final Pi2Statistics PI2_STATISTICS = new Pi2Statistics(STATISTICS);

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

    public static final Kind KIND = KindSpec.own("dualpi2", "two coupled queues, for L4S and Classic traffic", OPTIONS)
            .withStatistics(STATISTICS);

    private Dualpi2() {}

    private static final class OptionCode implements KindHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            String word = words.peek();
            if (OptionWords.fieldTypedAs(word, values.schema()) == null
                    && OptionWords.fieldTypedAs(word, ((KindSpec) Dualpi2x.KIND).qdiscSchema()) != null) {
                throw new IllegalArgumentException(
                        Printable.quote(word) + " is an option that only dualpi2x has; use that kind, or leave it out");
            }
            return PI2.parse(words, values);
        }

        @Override
        public Values complete(Values values) {
            return PI2.complete(values);
        }

        @Override
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            return PI2.asInstalled(values, surroundings);
        }

        /** The kernel reports each gain one step short. Values hold what was set, so that they can be set again. */
        @Override
        public Values decode(Values values, OptionReader in) {
            return withGainsMoved(values, 1);
        }

        @Override
        public void print(Values values, Output out) {
            withGainsMoved(values, -1).printAll(out);
            if (values.get(SPLIT_GSO, false)) {
                out.json("split-gso", null);
            }
        }

        private static Values withGainsMoved(Values given, int steps) {
            Values values = given;
            for (Option<Double> gain : List.of(ALPHA, BETA)) {
                Double value = values.get(gain);
                if (value != null) {
                    values = values.with(gain, Gain.IN_256THS.fromWire(Gain.IN_256THS.toWire(value) + steps));
                }
            }
            return values;
        }
    }

    private static final class StatisticsCode implements KindHooks {
        @Override
        public void print(Values values, Output out) {
            PI2_STATISTICS.print(values, out);
        }
    }
}
