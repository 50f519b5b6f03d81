package org.jqdisc.kind;

import org.jqdisc.Kind;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** Holds filters for arriving and for leaving packets. It has no queue. */
public final class Clsact {
    public static final Kind KIND = KindSpec.kernel(
            "clsact", "runs filters on arriving and leaving packets", new Declaration(Layout.struct(0)));

    private Clsact() {}
}
