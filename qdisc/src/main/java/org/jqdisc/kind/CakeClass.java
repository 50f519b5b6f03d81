package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.Layout;

/** One active flow of {@link Cake}, which the kernel lists as a class. */
public final class CakeClass {
    private static final int TCA_CAKE_STATS_DEFICIT = 11;
    private static final int TCA_CAKE_STATS_COBALT_COUNT = 12;
    private static final int TCA_CAKE_STATS_DROPPING = 13;
    private static final int TCA_CAKE_STATS_DROP_NEXT_US = 14;
    private static final int TCA_CAKE_STATS_P_DROP = 15;
    private static final int TCA_CAKE_STATS_BLUE_TIMER_US = 16;

    static final Declaration STATISTICS = new Declaration(Layout.attributes());

    public static final Field<Long> DEFICIT = STATISTICS
            .gauge("deficit", SIGNED, attribute(TCA_CAKE_STATS_DEFICIT).u32().asSigned())
            .shown("  deficit {}")
            .help("bytes left of the flow's turn");
    public static final Field<Long> COUNT = STATISTICS
            .gauge("count", NUMBER, attribute(TCA_CAKE_STATS_COBALT_COUNT).u32())
            .shown(" count {}")
            .help("the drops by which the rate of dropping is set");
    public static final Field<Boolean> DROPPING = STATISTICS
            .gauge(
                    "dropping",
                    Choice.flag("dropping", ""),
                    attribute(TCA_CAKE_STATS_DROPPING).u32())
            .omit(ZERO)
            .shown(" {}")
            .help("whether the delay is above target");
    public static final Field<Duration> DROP_NEXT = STATISTICS
            .gauge(
                    "drop_next",
                    MICROSECONDS,
                    attribute(TCA_CAKE_STATS_DROP_NEXT_US).u32().asSigned())
            .shown(" drop_next {}")
            .help("the time since the next drop was due; negative while it is ahead");
    public static final Field<Long> BLUE_PROB = STATISTICS
            .gauge("blue_prob", NUMBER, attribute(TCA_CAKE_STATS_P_DROP).u32())
            .shown(" blue_prob {}")
            .help("the probability of a drop for an unresponsive flow, out of 2 to the 32");
    public static final Field<Duration> BLUE_TIMER = STATISTICS
            .gauge(
                    "blue_timer",
                    MICROSECONDS,
                    attribute(TCA_CAKE_STATS_BLUE_TIMER_US).u32().asSigned())
            .shown(" blue_timer {}")
            .help("the time since that probability changed");

    private CakeClass() {}
}
