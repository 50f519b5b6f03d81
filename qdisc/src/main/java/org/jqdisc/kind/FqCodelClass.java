package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.time.Duration;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.Layout;

/** One active flow of {@link FqCodel}, which the kernel lists as a class. */
public final class FqCodelClass {
    static final Declaration STATISTICS = new Declaration(Layout.struct(40));

    public static final Field<Long> DEFICIT = STATISTICS
            .gauge("deficit", SIGNED, HEADER.u32(4).asSigned())
            .shown("  deficit {}")
            .help("bytes left of the flow's turn");
    public static final Field<Long> COUNT = STATISTICS
            .gauge("count", NUMBER, HEADER.u32(12))
            .shown(" count {}")
            .help("the drops by which the rate of dropping is set");
    public static final Field<Long> LASTCOUNT = STATISTICS
            .gauge("lastcount", NUMBER, HEADER.u32(16))
            .shown(" lastcount {}")
            .help("the count when dropping last began");
    public static final Field<Duration> LDELAY = STATISTICS
            .gauge("ldelay", MICROSECONDS, HEADER.u32(8))
            .shown(" ldelay {}")
            .help("how long the last packet waited");
    public static final Field<Boolean> DROPPING = STATISTICS
            .gauge("dropping", Choice.flag("dropping", ""), HEADER.u32(20))
            .omit(ZERO)
            .shown(" {}")
            .help("whether the delay has been above target for an interval");
    public static final Field<Duration> DROP_NEXT = STATISTICS
            .gauge("drop_next", MICROSECONDS, HEADER.u32(24).asSigned().validIf(HEADER.u32(20)))
            .shown(" drop_next {}")
            .help("the time until the next drop; negative if that is overdue");

    private FqCodelClass() {}
}
