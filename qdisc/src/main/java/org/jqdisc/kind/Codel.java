package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.ON_AT_ZERO;
import static org.jqdisc.internal.declare.KindTrait.AQM;
import static org.jqdisc.internal.valuetype.CoarseTime.CODEL_STEPS;
import static org.jqdisc.internal.valuetype.Count.BYTES;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.PACKETS;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.Layout;

/** Controlled Delay (RFC 8289): drops ever faster while packets wait longer than a target. */
public final class Codel {
    private static final int TCA_CODEL_TARGET = 1;
    private static final int TCA_CODEL_LIMIT = 2;
    private static final int TCA_CODEL_INTERVAL = 3;
    private static final int TCA_CODEL_ECN = 4;
    private static final int TCA_CODEL_CE_THRESHOLD = 5;

    private static final Declaration OPTIONS = new Declaration(Layout.attributes()
            .sentInOrder(TCA_CODEL_LIMIT, TCA_CODEL_INTERVAL, TCA_CODEL_TARGET, TCA_CODEL_ECN, TCA_CODEL_CE_THRESHOLD));

    public static final Option<Long> LIMIT = OPTIONS.option(
                    "limit", PACKETS, attribute(TCA_CODEL_LIMIT).u32())
            .unlessZero()
            .byDefault("1000")
            .shown("limit {}p ")
            .help("the most that the queue holds");
    public static final Option<Duration> TARGET = OPTIONS.option(
                    "target", CODEL_STEPS, attribute(TCA_CODEL_TARGET).u32())
            .unlessZero()
            .upTo("2199s")
            .byDefault("5ms")
            .help("the standing delay that is tolerated");
    public static final Option<Duration> CE_THRESHOLD = OPTIONS.option(
                    "ce_threshold",
                    CODEL_STEPS,
                    attribute(TCA_CODEL_CE_THRESHOLD).u32())
            .upTo("2199s")
            .quirks(ON_AT_ZERO)
            .help("mark every packet that allows it and has waited longer than this");
    public static final Option<Duration> INTERVAL = OPTIONS.option(
                    "interval", CODEL_STEPS, attribute(TCA_CODEL_INTERVAL).u32())
            .unlessZero()
            .upTo("2199s")
            .byDefault("100ms")
            .help("how long the delay may stay above target; about the longest round trip");
    public static final Option<Boolean> ECN = OPTIONS.flag(
                    "ecn", "noecn", attribute(TCA_CODEL_ECN).u32())
            .byDefault("noecn")
            .omit(ZERO)
            .help("mark packets that allow it, rather than drop them");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(36));

    public static final Field<Long> COUNT = STATISTICS
            .gauge("count", NUMBER, HEADER.u32(4))
            .shown("  count {}")
            .help("the drops by which the rate of dropping is set");
    public static final Field<Long> LASTCOUNT = STATISTICS
            .gauge("lastcount", NUMBER, HEADER.u32(8))
            .shown(" lastcount {}")
            .help("the count when dropping last began");
    public static final Field<Duration> LDELAY = STATISTICS
            .gauge("ldelay", MICROSECONDS, HEADER.u32(12))
            .shown(" ldelay {}")
            .help("how long the last packet waited");
    public static final Field<Boolean> DROPPING = STATISTICS
            .gauge("dropping", Choice.flag("dropping", ""), HEADER.u32(28))
            .omit(ZERO)
            .shown(" {}")
            .help("whether the delay has been above target for an interval");
    public static final Field<Duration> DROP_NEXT = STATISTICS
            .gauge("drop_next", MICROSECONDS, HEADER.u32(16).asSigned())
            .shown(" drop_next {}")
            .help("the time until the next drop; negative if that is overdue");
    public static final Field<Long> MAXPACKET = STATISTICS
            .gauge("maxpacket", BYTES, HEADER.u32(0))
            .shown("\n  maxpacket {}")
            .help("the largest packet so far, in bytes");
    public static final Field<Long> ECN_MARK = STATISTICS
            .counter("ecn_mark", HEADER.u32(24))
            .shown(" ecn_mark {}")
            .help("packets marked in place of a drop");
    public static final Field<Long> DROP_OVERLIMIT = STATISTICS
            .counter("drop_overlimit", HEADER.u32(20))
            .shown(" drop_overlimit {}")
            .help("packets dropped because the queue was full");
    public static final Field<Long> CE_MARK = STATISTICS
            .counter("ce_mark", HEADER.u32(32))
            .omit(ZERO)
            .shown(" ce_mark {}")
            .help("packets marked by ce_threshold");

    public static final Kind KIND = KindSpec.kernel("codel", "drops while packets wait longer than a target", OPTIONS)
            .withStatistics(STATISTICS)
            .with(AQM);

    private Codel() {}
}
