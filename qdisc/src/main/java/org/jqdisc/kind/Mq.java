package org.jqdisc.kind;

import org.jqdisc.Kind;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** The root of a device with several transmit queues: one class, and one qdisc below it, for each. */
public final class Mq {
    public static final Kind KIND =
            KindSpec.kernel("mq", "gives each transmit queue a qdisc of its own", new Declaration(Layout.struct(0)));

    private Mq() {}
}
