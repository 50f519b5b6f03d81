package org.jqdisc.kind;

import org.jqdisc.Kind;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** Deficit Round Robin: {@linkplain DrrClass classes} take turns. A packet that no filter places is dropped. */
public final class Drr {
    public static final Kind KIND = KindSpec.kernel(
                    "drr", "lets classes take turns by bytes", new Declaration(Layout.struct(0)))
            .withClasses(DrrClass.OPTIONS)
            .withClassStatistics(DrrClass.STATISTICS);

    private Drr() {}
}
