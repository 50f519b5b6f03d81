package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.ADDED_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.FLAT_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.OUTLIVES_CHILD;

import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** Quick Fair Queueing: {@linkplain QfqClass classes} share by weight. A packet that no filter places is dropped. */
public final class Qfq {
    public static final Kind KIND = KindSpec.kernel(
                    "qfq",
                    "shares a link among classes by weight",
                    new Declaration(Layout.struct(0), DefaultClass.NONE))
            .withClasses(QfqClass.OPTIONS)
            .with(ADDED_CLASSES, FLAT_CLASSES, OUTLIVES_CHILD);

    private Qfq() {}
}
