package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.BUILT_IN;
import static org.jqdisc.internal.declare.KindTrait.FIXED_CLASSES;

import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** The root of a device with several transmit queues: one class, and one qdisc below it, for each. */
public final class Mq {
    public static final Kind KIND = KindSpec.kernel(
                    "mq", "gives each transmit queue a qdisc of its own", new Declaration(Layout.struct(0)))
            .with(BUILT_IN, FIXED_CLASSES);

    private Mq() {}
}
