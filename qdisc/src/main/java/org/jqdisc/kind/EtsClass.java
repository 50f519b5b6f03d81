package org.jqdisc.kind;

import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.wire.Block.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.wire.Layout;

/** A band of {@link Ets}. The qdisc makes them, so they can only be changed. */
public final class EtsClass {
    static final Declaration OPTIONS = new Declaration(Layout.strictAttributes());

    public static final Option<Long> QUANTUM = OPTIONS.option(
                    "quantum", DECIMAL, attribute(4).u32())
            .from("1")
            .help("the bytes that the band may send in one turn; a strict band has none");

    private EtsClass() {}
}
