package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.SCALED_PACKETS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** A queue that sends packets of higher priority first and, when full, drops those of the lowest. */
public final class Skbprio {
    private static final Declaration OPTIONS = new Declaration(Layout.struct(4));

    public static final Option<Long> LIMIT = OPTIONS.option("limit", SCALED_PACKETS, HEADER.u32())
            .byDefault("64")
            .help("the most that the queue holds");

    public static final Kind KIND =
            KindSpec.kernel("skbprio", "sends and drops by the priority of each packet", OPTIONS);

    private Skbprio() {}
}
