package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.IN_JIFFIES;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.SizeUnit.PLAIN_SIZE;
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

/** Heavy-Hitter Filter: finds the flows that send the most, and gives them a queue of lesser weight. */
public final class Hhf {
    private static final int TCA_HHF_BACKLOG_LIMIT = 1;
    private static final int TCA_HHF_QUANTUM = 2;
    private static final int TCA_HHF_HH_FLOWS_LIMIT = 3;
    private static final int TCA_HHF_RESET_TIMEOUT = 4;
    private static final int TCA_HHF_ADMIT_BYTES = 5;
    private static final int TCA_HHF_EVICT_TIMEOUT = 6;
    private static final int TCA_HHF_NON_HH_WEIGHT = 7;

    private static final Declaration OPTIONS = new Declaration(Layout.attributes());

    public static final Option<Long> LIMIT = OPTIONS.option(
                    "limit", PACKETS, attribute(TCA_HHF_BACKLOG_LIMIT).u32())
            .unlessZero()
            .byDefault("1000")
            .shown("limit {}p ")
            .help("the most that both queues hold together");
    public static final Option<Size> QUANTUM = OPTIONS.option(
                    "quantum", PLAIN_SIZE, attribute(TCA_HHF_QUANTUM).u32())
            .unlessZero()
            .byDefault(DeviceDefault.frames(1))
            .help("what the heavy flows may send in one turn; by default one full packet");
    public static final Option<Long> HH_LIMIT = OPTIONS.option(
                    "hh_limit", NUMBER, attribute(TCA_HHF_HH_FLOWS_LIMIT).u32())
            .unlessZero()
            .byDefault("2048")
            .help("the most heavy flows to keep track of");
    public static final Option<Duration> RESET_TIMEOUT = OPTIONS.option(
                    "reset_timeout",
                    MICROSECONDS,
                    attribute(TCA_HHF_RESET_TIMEOUT).u32())
            .unlessZero()
            .byDefault("40ms")
            .quirks(IN_JIFFIES)
            .help("the time over which a flow's bytes are counted");
    public static final Option<Size> ADMIT_BYTES = OPTIONS.option(
                    "admit_bytes", PLAIN_SIZE, attribute(TCA_HHF_ADMIT_BYTES).u32())
            .unlessZero()
            .byDefault("131072")
            .help("the count at which a flow is heavy");
    public static final Option<Duration> EVICT_TIMEOUT = OPTIONS.option(
                    "evict_timeout",
                    MICROSECONDS,
                    attribute(TCA_HHF_EVICT_TIMEOUT).u32())
            .unlessZero()
            .byDefault("1s")
            .quirks(IN_JIFFIES)
            .help("the idle time after which a flow is no longer heavy");
    public static final Option<Long> NON_HH_WEIGHT = OPTIONS.option(
                    "non_hh_weight", NUMBER, attribute(TCA_HHF_NON_HH_WEIGHT).u32())
            .unlessZero()
            .byDefault("2")
            .help("the turn of the other flows, in quanta");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(16));

    public static final Field<Long> DROP_OVERLIMIT = STATISTICS
            .counter("drop_overlimit", HEADER.u32(0))
            .shown("  drop_overlimit {}")
            .help("packets dropped because the queues were full");
    public static final Field<Long> HH_OVERLIMIT = STATISTICS
            .counter("hh_overlimit", HEADER.u32(4))
            .shown(" hh_overlimit {}")
            .help("times that hh_limit was reached");
    public static final Field<Long> TOT_HH =
            STATISTICS.counter("tot_hh", HEADER.u32(8)).shown(" tot_hh {}").help("heavy flows found so far");
    public static final Field<Long> CUR_HH = STATISTICS
            .gauge("cur_hh", NUMBER, HEADER.u32(12))
            .shown(" cur_hh {}")
            .help("heavy flows now");

    public static final Kind KIND = KindSpec.kernel("hhf", "keeps the heaviest flows apart from the rest", OPTIONS)
            .withStatistics(STATISTICS);

    private Hhf() {}
}
