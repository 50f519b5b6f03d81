package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.FIXED_CLASSES;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** One band for each transmit queue, served in turn, so that a stopped queue does not hold up the others. */
public final class Multiq {
    private static final Declaration OPTIONS = new Declaration(Layout.structThenAttributes(4));

    public static final Field<Long> BANDS =
            OPTIONS.gauge("bands", NUMBER, HEADER.u16(0)).shown("bands {}").help("the transmit queues in use");
    public static final Field<Long> MAX_BANDS = OPTIONS.gauge("max_bands", NUMBER, HEADER.u16(2))
            .shown("/{} ")
            .help("the transmit queues that the device has");

    public static final Kind KIND = KindSpec.kernel("multiq", "serves a band for each transmit queue in turn", OPTIONS)
            .with(FIXED_CLASSES);

    private Multiq() {}
}
