package org.jqdisc.kind;

import static org.jqdisc.internal.frame.Display.Omit.ZERO;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.measure.Count.SIGNED;
import static org.jqdisc.internal.measure.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.Block.attribute;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.measure.Choice;
import org.jqdisc.internal.wire.Layout;

/** One active flow of {@link Cake}, which the kernel lists as a class. */
public final class CakeClass {
    static final Declaration STATISTICS = new Declaration(Layout.attributes());

    public static final Field<Long> DEFICIT = STATISTICS
            .gauge("deficit", SIGNED, attribute(11).u32().asSigned())
            .shown("  deficit {}")
            .help("bytes left of the flow's turn");
    public static final Field<Long> COUNT = STATISTICS
            .gauge("count", NUMBER, attribute(12).u32())
            .shown(" count {}")
            .help("the drops by which the rate of dropping is set");
    public static final Field<Boolean> DROPPING = STATISTICS
            .gauge("dropping", Choice.flag("dropping", ""), attribute(13).u32())
            .omit(ZERO)
            .shown(" {}")
            .help("whether the delay is above target");
    public static final Field<Duration> DROP_NEXT = STATISTICS
            .gauge("drop_next", MICROSECONDS, attribute(14).u32().asSigned())
            .shown(" drop_next {}")
            .help("the time since the next drop was due; negative while it is ahead");
    public static final Field<Long> BLUE_PROB = STATISTICS
            .gauge("blue_prob", NUMBER, attribute(15).u32())
            .shown(" blue_prob {}")
            .help("the probability of a drop for an unresponsive flow, out of 2 to the 32");
    public static final Field<Duration> BLUE_TIMER = STATISTICS
            .gauge("blue_timer", MICROSECONDS, attribute(16).u32().asSigned())
            .shown(" blue_timer {}")
            .help("the time since that probability changed");

    private CakeClass() {}
}
