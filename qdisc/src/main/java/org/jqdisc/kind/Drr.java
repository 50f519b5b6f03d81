package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.ADDED_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.FLAT_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.OUTLIVES_CHILD;

import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Layout;

/** Deficit Round Robin: {@linkplain DrrClass classes} take turns. A packet that no filter places is dropped. */
public final class Drr {
    public static final Kind KIND = KindSpec.kernel(
                    "drr", "lets classes take turns by bytes", new Declaration(Layout.struct(0), DefaultClass.NONE))
            .withClasses(DrrClass.OPTIONS)
            .withClassStatistics(DrrClass.STATISTICS)
            .with(ADDED_CLASSES, FLAT_CLASSES, OUTLIVES_CHILD);

    private Drr() {}
}
