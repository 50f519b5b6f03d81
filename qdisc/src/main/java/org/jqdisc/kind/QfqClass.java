package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.wire.Layout;

/** A class of {@link Qfq}. */
public final class QfqClass {
    private static final int TCA_QFQ_WEIGHT = 1;
    private static final int TCA_QFQ_LMAX = 2;

    static final Declaration OPTIONS = new Declaration(Layout.attributes());

    public static final Option<Long> WEIGHT = OPTIONS.option(
                    "w[eight]", DECIMAL, attribute(TCA_QFQ_WEIGHT).u32())
            .byDefault("1")
            .help("the class's share; the kernel takes 1 to 1024");
    public static final Option<Long> MAXPKT = OPTIONS.option(
                    "m[axpkt]", DECIMAL, attribute(TCA_QFQ_LMAX).u32())
            .byDefault(DeviceDefault.frames(1))
            .help("the largest packet; the kernel takes 512 to 65536 bytes, by default the device's largest frame");

    private QfqClass() {}
}
