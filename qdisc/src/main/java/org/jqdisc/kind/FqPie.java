package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.IN_JIFFIES;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.valuetype.CoarseTime.SCHEDULER_TICKS;
import static org.jqdisc.internal.valuetype.Count.BYTES;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Size;

/** Flow Queue PIE: a {@link Pie} queue for each flow, served in turn and sparse flows first. */
public final class FqPie {
    private static final int TCA_FQ_PIE_LIMIT = 1;
    private static final int TCA_FQ_PIE_FLOWS = 2;
    private static final int TCA_FQ_PIE_TARGET = 3;
    private static final int TCA_FQ_PIE_TUPDATE = 4;
    private static final int TCA_FQ_PIE_ALPHA = 5;
    private static final int TCA_FQ_PIE_BETA = 6;
    private static final int TCA_FQ_PIE_QUANTUM = 7;
    private static final int TCA_FQ_PIE_MEMORY_LIMIT = 8;
    private static final int TCA_FQ_PIE_ECN_PROB = 9;
    private static final int TCA_FQ_PIE_ECN = 10;
    private static final int TCA_FQ_PIE_BYTEMODE = 11;
    private static final int TCA_FQ_PIE_DQ_RATE_ESTIMATOR = 12;

    private static final Declaration OPTIONS = new Declaration(Layout.strictAttributes());

    public static final Option<Long> LIMIT = OPTIONS.option(
                    "limit", PACKETS, attribute(TCA_FQ_PIE_LIMIT).u32())
            .unlessZero()
            .byDefault("10240")
            .shown("limit {}p ")
            .help("the most that all queues hold together");
    public static final Option<Long> FLOWS = OPTIONS.option(
                    "flows", NUMBER, attribute(TCA_FQ_PIE_FLOWS).u32())
            .unlessZero()
            .upTo("65536")
            .byDefault("1024")
            .help("the number of queues; it cannot be changed later");
    public static final Option<Duration> TARGET = OPTIONS.option(
                    "target", SCHEDULER_TICKS, attribute(TCA_FQ_PIE_TARGET).u32())
            .unlessZero()
            .byDefault("15ms")
            .help("the delay to aim for");
    public static final Option<Duration> TUPDATE = OPTIONS.option(
                    "tupdate", MICROSECONDS, attribute(TCA_FQ_PIE_TUPDATE).u32())
            .unlessZero()
            .byDefault("15ms")
            .quirks(IN_JIFFIES)
            .help("the time between updates of the probabilities, rounded up to timer ticks");
    public static final Option<Long> ALPHA = OPTIONS.option(
                    "alpha", NUMBER, attribute(TCA_FQ_PIE_ALPHA).u32())
            .upTo("32")
            .byDefault("2")
            .help("the weight of the distance from the target, in sixteenths");
    public static final Option<Long> BETA = OPTIONS.option(
                    "beta", NUMBER, attribute(TCA_FQ_PIE_BETA).u32())
            .upTo("32")
            .byDefault("20")
            .help("the weight of the change in delay, in sixteenths");
    public static final Option<Size> QUANTUM = OPTIONS.option(
                    "quantum", SIZE, attribute(TCA_FQ_PIE_QUANTUM).u32())
            .unlessZero()
            .upTo("1Mb")
            .byDefault(DeviceDefault.frames(1))
            .help("what a flow may send in one turn; by default one full packet");
    public static final Option<Size> MEMORY_LIMIT = OPTIONS.option(
                    "memory_limit", SIZE, attribute(TCA_FQ_PIE_MEMORY_LIMIT).u32())
            .unlessZero()
            .byDefault("32Mb")
            .help("the most memory that queued packets may take");
    public static final Option<Long> ECN_PROB = OPTIONS.option(
                    "ecn_prob", NUMBER, attribute(TCA_FQ_PIE_ECN_PROB).u32())
            .upTo("99")
            .byDefault("10")
            .help("the probability, in percent, above which ecn drops rather than marks");
    public static final Option<Boolean> ECN = OPTIONS.flag(
                    "ecn", "noecn", attribute(TCA_FQ_PIE_ECN).u32())
            .byDefault("noecn")
            .omit(ZERO)
            .help("mark packets that allow it, rather than drop them");
    public static final Option<Boolean> BYTEMODE = OPTIONS.flag(
                    "bytemode", "nobytemode", attribute(TCA_FQ_PIE_BYTEMODE).u32())
            .byDefault("nobytemode")
            .omit(ZERO)
            .help("drop small packets less often than large ones");
    public static final Option<Boolean> DQ_RATE_ESTIMATOR = OPTIONS.flag(
                    "dq_rate_estimator",
                    "no_dq_rate_estimator",
                    attribute(TCA_FQ_PIE_DQ_RATE_ESTIMATOR).u32())
            .byDefault("no_dq_rate_estimator")
            .omit(ZERO)
            .help("derive the delay from backlog and drain rate, not from timestamps");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(36));

    public static final Field<Long> PKTS_IN =
            STATISTICS.counter("pkts_in", HEADER.u32(0)).shown("  pkts_in {}").help("packets queued");
    public static final Field<Long> OVERLIMIT = STATISTICS
            .counter("overlimit", HEADER.u32(8))
            .shown(" overlimit {}")
            .help("packets dropped because the queues were full");
    public static final Field<Long> OVERMEMORY = STATISTICS
            .counter("overmemory", HEADER.u32(12))
            .shown(" overmemory {}")
            .help("packets that arrived above memory_limit");
    public static final Field<Long> DROPPED = STATISTICS
            .counter("dropped", HEADER.u32(4))
            .shown(" dropped {}")
            .help("packets dropped on arrival, for any reason");
    public static final Field<Long> ECN_MARK =
            STATISTICS.counter("ecn_mark", HEADER.u32(16)).shown(" ecn_mark {}").help("packets marked with ECN");
    public static final Field<Long> NEW_FLOW_COUNT = STATISTICS
            .counter("new_flow_count", HEADER.u32(20))
            .shown("\n  new_flow_count {}")
            .help("times that an idle flow became active");
    public static final Field<Long> NEW_FLOWS_LEN = STATISTICS
            .gauge("new_flows_len", NUMBER, HEADER.u32(24))
            .shown(" new_flows_len {}")
            .help("flows in their first turn");
    public static final Field<Long> OLD_FLOWS_LEN = STATISTICS
            .gauge("old_flows_len", NUMBER, HEADER.u32(28))
            .shown(" old_flows_len {}")
            .help("the other active flows");
    public static final Field<Long> MEMORY_USED = STATISTICS
            .gauge("memory_used", BYTES, HEADER.u32(32))
            .shown(" memory_used {}")
            .help("the memory that queued packets take, in bytes");

    public static final Kind KIND = KindSpec.kernel("fq_pie", "a pie queue for each flow, served in turn", OPTIONS)
            .withStatistics(STATISTICS)
            .with(AQM);

    private FqPie() {}
}
