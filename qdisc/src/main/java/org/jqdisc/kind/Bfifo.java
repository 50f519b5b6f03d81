package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.FullFrames;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Size;

/** A plain queue whose limit counts bytes. */
public final class Bfifo {
    private static final Declaration OPTIONS = new Declaration(Layout.struct(4), new Irregular());

    public static final Option<Size> LIMIT = OPTIONS.option("limit", SIZE, HEADER.u32())
            .shown("limit {}")
            .byDefault(DeviceDefault.QUEUE_OF_FRAMES)
            .help("the most that the queue holds; by default the device's txqueuelen in full packets");

    public static final Kind KIND = KindSpec.kernel("bfifo", "first in, first out, up to a number of bytes", OPTIONS)
            .withModule("sch_fifo");

    private Bfifo() {}

    private static final class Irregular implements KindHooks {
        @Override
        public List<String> pitfalls(Values values, Placement placement) {
            return FullFrames.pitfalls(LIMIT, values, placement.frame(), "is dropped");
        }
    }
}
