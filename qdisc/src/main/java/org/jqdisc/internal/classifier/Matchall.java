package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Offload;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Layout;

/** Matches every packet. */
final class Matchall {
    private static final int TCA_MATCHALL_CLASSID = 1;
    private static final int TCA_MATCHALL_ACT = 2;
    private static final int TCA_MATCHALL_FLAGS = 3;
    private static final int TCA_MATCHALL_PCNT = 4;
    private static final int TCA_MATCHALL_PAD = 5;

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(TCA_MATCHALL_CLASSID, TCA_MATCHALL_ACT, TCA_MATCHALL_FLAGS)
                    .ignoring(TCA_MATCHALL_PAD),
            new Irregular());

    // After an action, tc would take these flags to be the action's, so they come first in a filter's words.
    private static final Offload OFFLOAD = new Offload(OPTIONS, attribute(TCA_MATCHALL_FLAGS));
    private static final CommonFilterOptions COMMON =
            new CommonFilterOptions(OPTIONS, attribute(TCA_MATCHALL_CLASSID), attribute(TCA_MATCHALL_ACT), null);

    private static final Field<Long> HITS = OPTIONS.counter(
                    "rule_hit", attribute(TCA_MATCHALL_PCNT).u64())
            .shown(" (rule hit {})")
            .statistic()
            .help("packets seen");

    static final ClassifierSpec KIND = ClassifierSpec.of("matchall", "matches every packet", OPTIONS, COMMON);

    private Matchall() {}

    private static final class Irregular implements ClassifierHooks {
        @Override
        public void print(Values values, Output out) {
            values.print(out, COMMON.classId());
            OFFLOAD.print(values, "\n  ", "", out);
            values.print(out, HITS);
        }
    }
}
