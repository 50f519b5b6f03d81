package org.jqdisc.internal.action;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.internal.bpf.Program;
import org.jqdisc.internal.bpf.ProgramAttributes;
import org.jqdisc.internal.bpf.ProgramOptions;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;

/** Runs a BPF program, which may change the packet and which gives the verdict. */
final class BpfAction {
    private static final AttributePath TCA_ACT_BPF_TM = attribute(1);
    private static final AttributePath TCA_ACT_BPF_PARMS = AttributePath.struct(2, 20);
    private static final AttributePath TCA_ACT_BPF_OPS_LEN = attribute(3);
    private static final AttributePath TCA_ACT_BPF_OPS = attribute(4);
    private static final AttributePath TCA_ACT_BPF_FD = attribute(5);
    private static final AttributePath TCA_ACT_BPF_NAME = attribute(6);
    private static final int TCA_ACT_BPF_PAD = 7;
    private static final AttributePath TCA_ACT_BPF_TAG = attribute(8);
    private static final AttributePath TCA_ACT_BPF_ID = attribute(9);

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_ACT_BPF_PAD), new Irregular());
    private static final ProgramOptions PROGRAM = new ProgramOptions(
            OPTIONS,
            Program.Type.ACTION,
            new ProgramAttributes(
                    TCA_ACT_BPF_OPS_LEN,
                    TCA_ACT_BPF_OPS,
                    TCA_ACT_BPF_FD,
                    TCA_ACT_BPF_NAME,
                    TCA_ACT_BPF_TAG,
                    TCA_ACT_BPF_ID));
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_ACT_BPF_PARMS, TCA_ACT_BPF_TM, OPTIONS);

    static final ActionSpec KIND = ActionSpec.of("bpf", """
    bpf object-file FILE [section NAME] [verbose] [VERDICT], bpf object-pinned FILE [VERDICT]
    bpf bytecode PROGRAM [VERDICT], bpf bytecode-file FILE [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private BpfAction() {}

    private static final class Irregular implements ActionHooks {
        /** There is one program, so that a verdict may be cut short as after any other action. */
        @Override
        public Values take(Words words, Values none) {
            Values values = PROGRAM.parse(words, none);
            return values == null ? none : values;
        }

        @Override
        public void check(Values values) {
            if (!PROGRAM.isGiven(values)) {
                throw new IllegalArgumentException("bpf has no program; " + ProgramOptions.remedy());
            }
        }

        @Override
        public boolean canBeTyped(Action action) {
            return ActionHooks.super.canBeTyped(action) && PROGRAM.canBeTyped(action.values());
        }

        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.word("kind", "{} ", action.kind());
            PROGRAM.printLabel(values, out);
            PROGRAM.printProgram(values, out);
            out.text(PROGRAM.isBytecode(values) ? " default-action " : "default-action ");
            action.verdict().print(out);
            action.printUsers("\t ", out);
        }
    }
}
