package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Size;

/** A class of {@link Drr}. */
public final class DrrClass {
    private static final int TCA_DRR_QUANTUM = 1;

    static final Declaration OPTIONS = new Declaration(Layout.attributes());

    public static final Option<Size> QUANTUM = OPTIONS.option(
                    "quantum", SIZE, attribute(TCA_DRR_QUANTUM).u32())
            .byDefault(DeviceDefault.frames(1))
            .help("what the class may send in one turn; by default the device's largest frame");

    static final Declaration STATISTICS = new Declaration(Layout.struct(4));

    public static final Field<Size> DEFICIT = STATISTICS
            .gauge("deficit", SIZE, HEADER.u32(0))
            .shown(" deficit {} ")
            .help("what the class may still send in this turn");

    private DrrClass() {}
}
