package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.IN_JIFFIES;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.declare.KindTrait.ENDS_CLASS_LISTING;
import static org.jqdisc.internal.declare.KindTrait.LOSES_CHILD_ON_CHANGE;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Fraction.Q16;
import static org.jqdisc.internal.valuetype.Time.MILLISECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Probability;

/** Stochastic Fair Blue: {@link Blue} for each of many hash bins, which singles out flows that do not slow down. */
public final class Sfb {
    private static final int TCA_SFB_PARMS = 1;

    private static final AttributePath PARAMETERS = AttributePath.struct(TCA_SFB_PARMS, 36);

    private static final Declaration OPTIONS = new Declaration(Layout.attributes(), new Irregular());

    public static final Option<Duration> REHASH = OPTIONS.option("rehash", MILLISECONDS, PARAMETERS.u32(0))
            .sentByDefault("600s")
            .quirks(IN_JIFFIES)
            .help("the time between changes of the hash; a bare number counts milliseconds");
    public static final Option<Duration> DB = OPTIONS.option("db", MILLISECONDS, PARAMETERS.u32(4))
            .sentByDefault("60s")
            .quirks(IN_JIFFIES)
            .help("how long before that the next hash starts to learn");
    public static final Option<Long> LIMIT = OPTIONS.option("limit", PACKETS, PARAMETERS.u32(24))
            .shown("limit {}p ")
            .byDefault(DeviceDefault.QUEUE_LENGTH)
            .help("the most that the queue holds; by default the device's txqueuelen");
    public static final Option<Long> MAX = OPTIONS.option("max", PACKETS, PARAMETERS.u32(8))
            .shown("max {}p ")
            .help("the most that one bin holds; by default 25, or a quarter above target");
    public static final Option<Long> TARGET = OPTIONS.option("target", PACKETS, PARAMETERS.u32(12))
            .shown("target {}p ")
            .help("the length above which a bin's probability rises; by default four fifths of max");
    public static final Option<Probability> INCREMENT = OPTIONS.option("increment", Q16, PARAMETERS.u32(16))
            .upTo("1")
            .sentByDefault("0.0005")
            .help("what a long bin adds to its probability");
    public static final Option<Probability> DECREMENT = OPTIONS.option("decrement", Q16, PARAMETERS.u32(20))
            .upTo("1")
            .sentByDefault("0.00005")
            .help("what an empty bin takes from its probability");
    public static final Option<Long> PENALTY_RATE = OPTIONS.option("penalty_rate", PACKETS, PARAMETERS.u32(28))
            .sentByDefault("10")
            .shown("penalty_rate {}pps ")
            .help("what all unresponsive flows together may send in a second");
    public static final Option<Long> PENALTY_BURST = OPTIONS.option("penalty_burst", PACKETS, PARAMETERS.u32(32))
            .sentByDefault("20")
            .shown("penalty_burst {}p ")
            .help("what they may send at once");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(36));

    public static final Field<Long> EARLYDROP = STATISTICS
            .counter("earlydrop", HEADER.u32(0))
            .shown("  earlydrop {}")
            .help("packets dropped by the probability");
    public static final Field<Long> PENALTYDROP = STATISTICS
            .counter("penaltydrop", HEADER.u32(4))
            .shown(" penaltydrop {}")
            .help("packets dropped above penalty_rate");
    public static final Field<Long> BUCKETDROP = STATISTICS
            .counter("bucketdrop", HEADER.u32(8))
            .shown(" bucketdrop {}")
            .help("packets dropped because their bins were full");
    public static final Field<Long> QUEUEDROP = STATISTICS
            .counter("queuedrop", HEADER.u32(12))
            .shown(" queuedrop {}")
            .help("packets dropped because the queue was full");
    public static final Field<Long> CHILDDROP = STATISTICS
            .counter("childdrop", HEADER.u32(16))
            .shown(" childdrop {}")
            .help("packets dropped by the qdisc below");
    public static final Field<Long> MARKED =
            STATISTICS.counter("marked", HEADER.u32(20)).shown(" marked {}").help("packets marked with ECN");
    public static final Field<Long> MAXQLEN = STATISTICS
            .gauge("maxqlen", PACKETS, HEADER.u32(24))
            .shown("\n  maxqlen {}")
            .help("the length of the longest bin");
    public static final Field<Probability> MAXPROB = STATISTICS
            .gauge("maxprob", Q16, HEADER.u32(28))
            .shown(" maxprob {}")
            .help("the highest probability of any bin");
    public static final Field<Probability> AVGPROB = STATISTICS
            .gauge("avgprob", Q16, HEADER.u32(32))
            .shown(" avgprob {}")
            .help("the mean probability of the bins");

    public static final Kind KIND = KindSpec.kernel(
                    "sfb", "blue for each flow, with a penalty for unresponsive ones", OPTIONS)
            .withStatistics(STATISTICS)
            .with(AQM, LOSES_CHILD_ON_CHANGE, ENDS_CLASS_LISTING);

    private Sfb() {}

    private static final class Irregular implements KindHooks {
        private static final long DEFAULT_MAX = 25;

        @Override
        public Values complete(Values values) {
            long target = values.get(TARGET, 0L);
            long max = values.get(MAX, 0L);
            max = max != 0 ? max : target != 0 ? (5 * target + 1) / 4 : DEFAULT_MAX;
            return values.with(MAX, max).with(TARGET, target != 0 ? target : (4 * max + 3) / 5);
        }
    }
}
