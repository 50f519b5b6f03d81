package org.jqdisc.kind;

import org.jqdisc.Kind;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** Quick Fair Queueing: {@linkplain QfqClass classes} share by weight. A packet that no filter places is dropped. */
public final class Qfq {
    public static final Kind KIND = KindSpec.kernel(
                    "qfq", "shares a link among classes by weight", new Declaration(Layout.struct(0)))
            .withClasses(QfqClass.OPTIONS);

    private Qfq() {}
}
