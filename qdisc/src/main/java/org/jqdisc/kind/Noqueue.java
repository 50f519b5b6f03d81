package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.BUILT_IN;

import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** No queue at all: packets go straight to the device, as they do on most virtual ones. */
public final class Noqueue {
    public static final Kind KIND = KindSpec.kernel(
                    "noqueue", "sends at once, without a queue", new Declaration(Layout.struct(0)))
            .with(BUILT_IN);

    private Noqueue() {}
}
