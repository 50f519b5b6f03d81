package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Offload;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Layout;

/** Matches the fields of a packet's headers by their names. */
public final class Flower {
    private static final int TCA_FLOWER_CLASSID = 1;
    private static final int TCA_FLOWER_INDEV = 2;
    private static final int TCA_FLOWER_ACT = 3;
    private static final int TCA_FLOWER_FLAGS = 22;

    private static final Declaration OPTIONS = new Declaration(Layout.attributes(), new Irregular());
    private static final Offload OFFLOAD = new Offload(OPTIONS, attribute(TCA_FLOWER_FLAGS));
    private static final CommonFilterOptions COMMON = new CommonFilterOptions(
            OPTIONS, attribute(TCA_FLOWER_CLASSID), attribute(TCA_FLOWER_ACT), attribute(TCA_FLOWER_INDEV));

    public static final ClassifierSpec KIND =
            ClassifierSpec.of("flower", "matches the fields of a packet's headers by their names", OPTIONS, COMMON);

    private Flower() {}

    private static final class Irregular implements ClassifierHooks {
        @Override
        public void print(Values values, Output out) {
            values.print(out, COMMON.classId());
            OFFLOAD.print(values, "\n  ", "", out);
        }
    }
}
