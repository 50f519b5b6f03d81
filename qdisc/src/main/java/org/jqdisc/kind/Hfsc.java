package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.declare.KindTrait.ADDED_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.FILTERS_IN_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.OUTLIVES_CHILD;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Hierarchical Fair Service Curve: a tree of {@linkplain HfscClass classes} with separate rates and delays. */
public final class Hfsc {
    private static final Declaration OPTIONS = new Declaration(Layout.struct(2), new Irregular());

    public static final Option<Long> DEFAULT = OPTIONS.option("d[efault]", HEXADECIMAL, HEADER.u16(0))
            .sentByDefault("0")
            .shown(" default {} ")
            .omit(ZERO)
            .help("the minor number of the class for unclassified packets; if there is none they are dropped");

    public static final Kind KIND = KindSpec.kernel("hfsc", "gives a tree of classes rates and delays", OPTIONS)
            .withClasses(HfscClass.OPTIONS)
            .withClassStatistics(HfscClass.STATISTICS)
            .with(ADDED_CLASSES, FILTERS_IN_CLASSES, OUTLIVES_CHILD);

    private Hfsc() {}

    private static final class Irregular implements KindHooks {
        @Override
        public List<String> pitfalls(Values values, Placement placement) {
            return DefaultClass.pitfalls(values.get(DEFAULT, 0L), DefaultClass.DROPPED, placement);
        }

        @Override
        public @Nullable String fateOfPacketsFor(Handle classId, Values qdisc, Placement placement) {
            return DefaultClass.fateOfPacketsFor(classId, qdisc.get(DEFAULT, 0L), DefaultClass.DROPPED, placement);
        }
    }
}
