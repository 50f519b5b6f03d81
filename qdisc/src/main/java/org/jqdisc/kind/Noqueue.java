package org.jqdisc.kind;

import org.jqdisc.Kind;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** No queue at all: packets go straight to the device, as they do on most virtual ones. */
public final class Noqueue {
    public static final Kind KIND =
            KindSpec.kernel("noqueue", "sends at once, without a queue", new Declaration(Layout.struct(0)));

    private Noqueue() {}
}
