package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.IN_JIFFIES;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.valuetype.CoarseTime.SCHEDULER_TICKS;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.valuetype.WideFraction.Q64;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Probability;

/** Proportional Integral controller Enhanced (RFC 8033): drops on arrival to hold the delay at a target. */
public final class Pie {
    private static final int TCA_PIE_TARGET = 1;
    private static final int TCA_PIE_LIMIT = 2;
    private static final int TCA_PIE_TUPDATE = 3;
    private static final int TCA_PIE_ALPHA = 4;
    private static final int TCA_PIE_BETA = 5;
    private static final int TCA_PIE_ECN = 6;
    private static final int TCA_PIE_BYTEMODE = 7;
    private static final int TCA_PIE_DQ_RATE_ESTIMATOR = 8;

    private static final Declaration OPTIONS =
            new Declaration(Layout.attributes().sentInOrder(TCA_PIE_LIMIT, TCA_PIE_TUPDATE, TCA_PIE_TARGET));

    public static final Option<Long> LIMIT = OPTIONS.option(
                    "limit", PACKETS, attribute(TCA_PIE_LIMIT).u32())
            .unlessZero()
            .byDefault("1000")
            .shown("limit {}p ")
            .help("the most that the queue holds");
    public static final Option<Duration> TARGET = OPTIONS.option(
                    "target", SCHEDULER_TICKS, attribute(TCA_PIE_TARGET).u32())
            .unlessZero()
            .byDefault("15ms")
            .help("the delay to aim for");
    public static final Option<Duration> TUPDATE = OPTIONS.option(
                    "tupdate", MICROSECONDS, attribute(TCA_PIE_TUPDATE).u32())
            .unlessZero()
            .byDefault("15ms")
            .quirks(IN_JIFFIES)
            .help("the time between updates of the probability, rounded up to timer ticks");
    public static final Option<Long> ALPHA = OPTIONS.option(
                    "alpha", NUMBER, attribute(TCA_PIE_ALPHA).u32())
            .upTo("32")
            .byDefault("2")
            .help("the weight of the distance from the target, in sixteenths");
    public static final Option<Long> BETA = OPTIONS.option(
                    "beta", NUMBER, attribute(TCA_PIE_BETA).u32())
            .upTo("32")
            .byDefault("20")
            .help("the weight of the change in delay, in sixteenths");
    public static final Option<Boolean> ECN = OPTIONS.flag(
                    "ecn", "noecn", attribute(TCA_PIE_ECN).u32())
            .byDefault("noecn")
            .omit(ZERO)
            .help("mark packets that allow it while the probability is at most 10%");
    public static final Option<Boolean> BYTEMODE = OPTIONS.flag(
                    "bytemode", "nobytemode", attribute(TCA_PIE_BYTEMODE).u32())
            .byDefault("nobytemode")
            .omit(ZERO)
            .help("drop small packets less often than large ones");
    public static final Option<Boolean> DQ_RATE_ESTIMATOR = OPTIONS.flag(
                    "dq_rate_estimator",
                    "no_dq_rate_estimator",
                    attribute(TCA_PIE_DQ_RATE_ESTIMATOR).u32())
            .byDefault("no_dq_rate_estimator")
            .omit(ZERO)
            .help("derive the delay from backlog and drain rate, not from timestamps");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(40));

    public static final Field<Probability> PROB =
            STATISTICS.gauge("prob", Q64, HEADER.u64(0)).shown("  prob {}").help("the current probability");
    public static final Field<Duration> DELAY = STATISTICS
            .gauge("delay", MICROSECONDS, HEADER.u32(8))
            .shown(" delay {}")
            .help("the current delay");
    public static final Field<Long> AVG_DQ_RATE = STATISTICS
            .gauge("avg_dq_rate", NUMBER, HEADER.u32(12).validIf(HEADER.u32(16)))
            .shown(" avg_dq_rate {}")
            .help("the estimated drain rate, in bytes per second");
    public static final Field<Long> PKTS_IN = STATISTICS
            .counter("pkts_in", HEADER.u32(20))
            .shown("\n  pkts_in {}")
            .help("packets queued");
    public static final Field<Long> OVERLIMIT = STATISTICS
            .counter("overlimit", HEADER.u32(28))
            .shown(" overlimit {}")
            .help("packets dropped because the queue was full");
    public static final Field<Long> DROPPED = STATISTICS
            .counter("dropped", HEADER.u32(24))
            .shown(" dropped {}")
            .help("packets dropped on arrival, for any reason");
    public static final Field<Long> MAXQ = STATISTICS
            .gauge("maxq", PACKETS, HEADER.u32(32))
            .shown(" maxq {}")
            .help("the longest that the queue has been");
    public static final Field<Long> ECN_MARK =
            STATISTICS.counter("ecn_mark", HEADER.u32(36)).shown(" ecn_mark {}").help("packets marked with ECN");

    public static final Kind KIND = KindSpec.kernel("pie", "drops on arrival to hold the delay at a target", OPTIONS)
            .withStatistics(STATISTICS)
            .with(AQM);

    private Pie() {}
}
