package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.bpf.Program;
import org.jqdisc.internal.bpf.ProgramAttributes;
import org.jqdisc.internal.bpf.ProgramOptions;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Display;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Offload;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/** Runs a BPF program, which says whether a packet matches, names its class, or gives a verdict. */
final class BpfFilter {
    private static final int TCA_BPF_ACT = 1;
    private static final int TCA_BPF_POLICE = 2;
    private static final int TCA_BPF_CLASSID = 3;
    private static final int TCA_BPF_OPS_LEN = 4;
    private static final int TCA_BPF_OPS = 5;
    private static final int TCA_BPF_FD = 6;
    private static final int TCA_BPF_NAME = 7;
    private static final int TCA_BPF_FLAGS = 8;
    private static final int TCA_BPF_FLAGS_GEN = 9;
    private static final int TCA_BPF_TAG = 10;
    private static final int TCA_BPF_ID = 11;
    private static final int TCA_BPF_FLAG_ACT_DIRECT = 1;

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes().sentInOrder(TCA_BPF_CLASSID, TCA_BPF_POLICE, TCA_BPF_ACT), new Irregular());

    private static final ProgramOptions PROGRAM = new ProgramOptions(
            OPTIONS,
            Program.Type.CLASSIFIER,
            new ProgramAttributes(
                    attribute(TCA_BPF_OPS_LEN),
                    attribute(TCA_BPF_OPS),
                    attribute(TCA_BPF_FD),
                    attribute(TCA_BPF_NAME),
                    attribute(TCA_BPF_TAG),
                    attribute(TCA_BPF_ID)));
    private static final Offload OFFLOAD = new Offload(OPTIONS, attribute(TCA_BPF_FLAGS_GEN));
    private static final Option<Boolean> DIRECT_ACTION = OPTIONS.keywords(
                    "direct-action",
                    Choice.flag("d[irect-action]", "").or(true, "da", 1, true),
                    attribute(TCA_BPF_FLAGS).u32().bits(TCA_BPF_FLAG_ACT_DIRECT))
            .omit(Display.Omit.ZERO)
            .help("take the program's result as the verdict, with no action; also spelt da");
    private static final CommonFilterOptions COMMON = new CommonFilterOptions(
            OPTIONS, attribute(TCA_BPF_CLASSID), attribute(TCA_BPF_ACT), null, attribute(TCA_BPF_POLICE));

    static final ClassifierSpec KIND = ClassifierSpec.of("bpf", "runs a classic BPF or eBPF program", OPTIONS, COMMON);

    private BpfFilter() {}

    private static final class Irregular implements ClassifierHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            return PROGRAM.parse(words, values);
        }

        @Override
        public boolean knowsEveryOption() {
            return false;
        }

        @Override
        public boolean listsNewestFirst() {
            return true;
        }

        @Override
        public boolean runsOnlyInHardware(Values values) {
            return OFFLOAD.skipsSoftware(values);
        }

        @Override
        public boolean isUnderstood(Values values) {
            return PROGRAM.canBeTyped(values);
        }

        @Override
        public @Nullable String lackedToCreate(Rule rule) {
            return PROGRAM.isGiven(rule.values()) ? null : "needs a program; " + ProgramOptions.remedy();
        }

        @Override
        public void print(Rule rule, Output out) {
            Values values = rule.values();
            out.word("handle", "handle {} ", handleWord(rule));
            values.print(out, COMMON.classId());
            PROGRAM.printLabel(values, out);
            values.print(out, DIRECT_ACTION);
            OFFLOAD.print(values, "", " ", out);
            PROGRAM.printProgram(values, out);
            COMMON.printPolice(values, "\n", out);
        }
    }
}
