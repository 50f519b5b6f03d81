package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Size;

/** A plain queue whose limit counts bytes. */
public final class Bfifo {
    private static final Declaration OPTIONS = new Declaration(Layout.struct(4));

    public static final Option<Size> LIMIT = OPTIONS.option("limit", SIZE, HEADER.u32())
            .shown("limit {}")
            .byDefault(DeviceDefault.QUEUE_OF_FRAMES)
            .help("the most that the queue holds; by default the device's txqueuelen in full packets");

    public static final Kind KIND = KindSpec.kernel("bfifo", "first in, first out, up to a number of bytes", OPTIONS)
            .withModule("sch_fifo");

    private Bfifo() {}
}
