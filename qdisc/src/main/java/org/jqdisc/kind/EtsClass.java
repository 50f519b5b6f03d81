package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.wire.Layout;

/** A band of {@link Ets}. The qdisc makes them, so they can only be changed. */
public final class EtsClass {
    private static final int TCA_ETS_QUANTA_BAND = 4;

    static final Declaration OPTIONS = new Declaration(Layout.strictAttributes());

    public static final Option<Long> QUANTUM = OPTIONS.option(
                    "quantum", DECIMAL, attribute(TCA_ETS_QUANTA_BAND).u32())
            .from("1")
            .help("the bytes that the band may send in one turn; a strict band has none");

    private EtsClass() {}
}
