package org.jqdisc.kind;

import org.jqdisc.Kind;
import org.jqdisc.internal.declare.KindSpec;

/** A {@link Cake} for each transmit queue, which share one bandwidth. It takes that kind's options. */
public final class CakeMq {
    public static final Kind KIND = KindSpec.kernel(
                    "cake_mq", "a cake for each transmit queue, sharing one bandwidth", Cake.OPTIONS)
            .withModule("sch_cake");

    private CakeMq() {}
}
