package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.ematch.Ematches;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Layout;

/** Matches the packets that pass its extended matches, which without any are all. */
final class Basic {
    private static final int TCA_BASIC_CLASSID = 1;
    private static final int TCA_BASIC_EMATCHES = 2;
    private static final int TCA_BASIC_ACT = 3;
    private static final int TCA_BASIC_POLICE = 4;
    private static final int TCA_BASIC_PCNT = 5;
    private static final int TCA_BASIC_PAD = 6;

    /** tc does not show the counters either. */
    private static final Layout LAYOUT = Layout.attributes().ignoring(TCA_BASIC_PCNT, TCA_BASIC_PAD);

    private static final Declaration OPTIONS = new Declaration(LAYOUT, new Irregular());
    private static final Ematches MATCH = new Ematches(OPTIONS, attribute(TCA_BASIC_EMATCHES));
    private static final CommonFilterOptions COMMON = new CommonFilterOptions(
            OPTIONS, attribute(TCA_BASIC_CLASSID), attribute(TCA_BASIC_ACT), null, attribute(TCA_BASIC_POLICE));

    static final ClassifierSpec KIND =
            ClassifierSpec.of("basic", "tests packets with an expression of extended matches", OPTIONS, COMMON);

    private Basic() {}

    private static final class Irregular implements ClassifierHooks {
        @Override
        public Ematches ematches() {
            return MATCH;
        }

        @Override
        public boolean listsNewestFirst() {
            return true;
        }

        @Override
        public void print(Rule rule, Output out) {
            out.word("handle", "handle 0x{} ", Long.toHexString(rule.handle()));
            rule.values().print(out, COMMON.classId());
            MATCH.print(rule.values(), out);
            COMMON.printPolice(rule.values(), "\n", out);
        }
    }
}
