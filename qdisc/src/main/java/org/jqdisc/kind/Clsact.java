package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.AT_INGRESS;
import static org.jqdisc.internal.declare.KindTrait.FILTERS_BOTH_WAYS;

import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** Holds filters for arriving and for leaving packets. It has no queue. */
public final class Clsact {
    public static final Kind KIND = KindSpec.kernel(
                    "clsact", "runs filters on arriving and leaving packets", new Declaration(Layout.struct(0)))
            .with(AT_INGRESS, FILTERS_BOTH_WAYS)
            .withModule("sch_ingress");

    private Clsact() {}
}
