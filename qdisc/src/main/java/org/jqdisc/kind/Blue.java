package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.DEFAULT_IN_TEXT;
import static org.jqdisc.internal.valuetype.Fraction.Q31;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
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
import org.jqdisc.internal.valuetype.WithSentinels;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Size;

/** BLUE: one marking probability, raised when the queue overflows and lowered when the link idles. */
public final class Blue {
    private static final int TCA_BLUE_LIMIT = 1;
    private static final int TCA_BLUE_FREEZE = 2;
    private static final int TCA_BLUE_INIT = 3;
    private static final int TCA_BLUE_INC = 4;
    private static final int TCA_BLUE_DEC = 5;
    private static final int TCA_BLUE_MAXIMUM = 6;
    private static final int TCA_BLUE_ECN = 7;
    private static final int TCA_BLUE_THRESHOLD = 8;
    private static final int TCA_BLUE_SPLIT_UPDATE = 9;
    private static final int TCA_BLUE_IDLE_DECAY = 10;
    private static final int TCA_BLUE_FAIR_DROP = 11;

    /** The {@link #THRESHOLD} that stands for half the limit. */
    public static final Size HALF_THE_LIMIT = Size.ofBytes(0);

    /** The {@link #THRESHOLD} that no queue reaches. */
    public static final Size NO_THRESHOLD = Size.ofBytes(0xFFFFFFFFL);

    private static final Declaration OPTIONS = new Declaration(Layout.strictAttributes());

    public static final Option<Size> LIMIT = OPTIONS.option(
                    "limit", SIZE, attribute(TCA_BLUE_LIMIT).u32())
            .from("1b")
            .upTo("1gb")
            .requiredToCreate()
            .help("the most that the queue holds");
    public static final Option<Duration> FREEZE = OPTIONS.option(
                    "freeze", MICROSECONDS, attribute(TCA_BLUE_FREEZE).u32())
            .byDefault("10ms")
            .help("the least time between two updates of the probability");
    public static final Option<Probability> INIT = OPTIONS.option(
                    "init", Q31, attribute(TCA_BLUE_INIT).u32())
            .upTo("1")
            .byDefault("0")
            .omit(DEFAULT_IN_TEXT)
            .help("the probability to start from");
    public static final Option<Probability> INC = OPTIONS.option(
                    "inc", Q31, attribute(TCA_BLUE_INC).u32())
            .upTo("1")
            .byDefault("0.0025")
            .help("what congestion adds to the probability");
    public static final Option<Probability> DEC = OPTIONS.option(
                    "dec", Q31, attribute(TCA_BLUE_DEC).u32())
            .upTo("1")
            .byDefault("0.00125")
            .help("what an idle link takes from the probability");
    public static final Option<Probability> MAX = OPTIONS.option(
                    "max", Q31, attribute(TCA_BLUE_MAXIMUM).u32())
            .upTo("1")
            .byDefault("1")
            .help("the highest probability");
    public static final Option<Boolean> ECN = OPTIONS.flag(
                    "ecn", "noecn", attribute(TCA_BLUE_ECN).u8())
            .byDefault("noecn")
            .omit(DEFAULT_IN_TEXT)
            .help("mark packets that allow it, rather than drop them");
    public static final Option<Size> THRESHOLD = OPTIONS.option(
                    "threshold",
                    new WithSentinels<>(
                            SIZE, Choice.of(HALF_THE_LIMIT, "half", 0).or(NO_THRESHOLD, "off", 0xFFFFFFFFL)),
                    attribute(TCA_BLUE_THRESHOLD).u32())
            .byDefault("half")
            .omit(DEFAULT_IN_TEXT)
            .help("the backlog above which the probability rises without a loss");
    public static final Option<Boolean> SPLIT_UPDATE = OPTIONS.flag(
                    "split_update",
                    "single_update",
                    attribute(TCA_BLUE_SPLIT_UPDATE).u8())
            .byDefault("single_update")
            .omit(DEFAULT_IN_TEXT)
            .help("freeze rises and falls separately");
    public static final Option<Boolean> IDLE_DECAY = OPTIONS.flag(
                    "idle_decay",
                    "no_idle_decay",
                    attribute(TCA_BLUE_IDLE_DECAY).u8())
            .byDefault("no_idle_decay")
            .omit(DEFAULT_IN_TEXT)
            .help("lower the probability for every freeze time that the link stays idle");
    public static final Option<Boolean> FAIR_DROP = OPTIONS.flag(
                    "fair_drop", "no_fair_drop", attribute(TCA_BLUE_FAIR_DROP).u8())
            .byDefault("no_fair_drop")
            .omit(DEFAULT_IN_TEXT)
            .help("drop packets without ECN less often than others are marked");

    private static final Declaration STATISTICS = new Declaration(Layout.struct(40));

    public static final Field<Probability> PMARK =
            STATISTICS.gauge("pmark", Q31, HEADER.u32(0)).shown("  pmark {}").help("the current probability");
    public static final Field<Long> MARKED =
            STATISTICS.counter("marked", HEADER.u64(8)).shown(", marked {}").help("packets marked with ECN");
    public static final Field<Long> EARLY_DROPS = STATISTICS
            .counter("early_drops", HEADER.u64(16))
            .shown(", drops: early {}")
            .help("packets dropped by the probability");
    public static final Field<Long> LIMIT_DROPS = STATISTICS
            .counter("limit_drops", HEADER.u64(24))
            .shown(" limit {}")
            .help("packets dropped because the queue was full");
    public static final Field<Long> OTHER_DROPS = STATISTICS
            .counter("other_drops", HEADER.u64(32))
            .shown(" other {}")
            .help("packets dropped from the queue when its limit was lowered");

    public static final Kind KIND = KindSpec.own("blue", "marks by loss and idle time, not by queue length", OPTIONS)
            .withStatistics(STATISTICS);

    private Blue() {}
}
