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
import org.jspecify.annotations.Nullable;

/** Sends a packet to the class that the net_cls control group of its socket names. */
final class Cgroup {
    private static final int TCA_CGROUP_ACT = 1;
    private static final int TCA_CGROUP_POLICE = 2;
    private static final int TCA_CGROUP_EMATCHES = 3;

    private static final Declaration OPTIONS = new Declaration(Layout.attributes(), new Irregular());
    private static final Ematches MATCH = new Ematches(OPTIONS, attribute(TCA_CGROUP_EMATCHES));
    private static final CommonFilterOptions COMMON =
            new CommonFilterOptions(OPTIONS, null, attribute(TCA_CGROUP_ACT), null, attribute(TCA_CGROUP_POLICE));

    static final ClassifierSpec KIND = ClassifierSpec.of(
            "cgroup", "takes the class from the sender's control group; it needs a handle", OPTIONS, COMMON);

    private Cgroup() {}

    private static final class Irregular implements ClassifierHooks {
        @Override
        public Ematches ematches() {
            return MATCH;
        }

        @Override
        public boolean alwaysSendsOptions() {
            return true;
        }

        @Override
        public @Nullable String lackedToCreate(Rule rule) {
            return rule.handle() == 0 ? NEEDS_HANDLE : null;
        }

        @Override
        public void print(Rule rule, Output out) {
            out.word("handle", "handle {} ", handleWord(rule));
            MATCH.print(rule.values(), out);
            COMMON.printPolice(rule.values(), "\n", out);
        }
    }
}
