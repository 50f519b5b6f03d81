package org.jqdisc.kind;

import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.wire.Block.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.wire.Layout;

/** A class of {@link Qfq}. */
public final class QfqClass {
    static final Declaration OPTIONS = new Declaration(Layout.attributes());

    public static final Option<Long> WEIGHT = OPTIONS.option(
                    "w[eight]", DECIMAL, attribute(1).u32())
            .byDefault("1")
            .help("the class's share; the kernel takes 1 to 1024");
    public static final Option<Long> MAXPKT = OPTIONS.option(
                    "m[axpkt]", DECIMAL, attribute(2).u32())
            .help("the largest packet; the kernel takes 512 to 65536 bytes, by default the device's largest frame");

    private QfqClass() {}
}
