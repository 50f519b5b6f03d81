package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.SCALED_PACKETS;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** A plain queue that, when full, drops its oldest packet rather than the new one. */
public final class PfifoHeadDrop {
    private static final Declaration OPTIONS = new Declaration(Layout.struct(4));

    public static final Option<Long> LIMIT = OPTIONS.option("limit", SCALED_PACKETS, HEADER.u32())
            .shown("limit {}p")
            .byDefault(DeviceDefault.QUEUE_LENGTH)
            .help("the most that the queue holds; by default the device's txqueuelen");

    public static final Kind KIND = KindSpec.kernel(
                    "pfifo_head_drop", "first in, first out; drops the oldest packet when full", OPTIONS)
            .withModule("sch_fifo");

    private PfifoHeadDrop() {}
}
