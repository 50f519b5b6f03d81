package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;

/** The action that is only a verdict, such as drop. tc can have it give a second verdict by chance. */
final class Gact {
    private static final AttributePath TCA_GACT_TM = attribute(1);
    private static final AttributePath TCA_GACT_PARMS = AttributePath.struct(2, 20);
    private static final AttributePath TCA_GACT_PROB = AttributePath.struct(3, 8);
    private static final int TCA_GACT_PAD = 4;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_GACT_PAD), new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_GACT_PARMS, TCA_GACT_TM, OPTIONS);

    private static final Field<String> CHANCE = OPTIONS.gauge(
                    "random_type",
                    Choice.of("none", "none", 0).or("netrand", "netrand", 1).or("determ", "determ", 2),
                    TCA_GACT_PROB.u16(0))
            .help("whether the second verdict is given never, at random or in turn");
    private static final Field<Long> ONE_IN =
            OPTIONS.gauge("val", NUMBER, TCA_GACT_PROB.u16(2)).help("one packet in this many gets it");
    private static final Field<Verdict> SECOND = OPTIONS.gauge(
                    "second", Verdict.UNIT, TCA_GACT_PROB.u32(4).asSigned())
            .help("the second verdict");

    static final ActionSpec KIND = ActionSpec.of("gact", "VERDICT", OPTIONS, COMMON, Verdict.PASS);

    private Gact() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public Values take(Words words, Values none) {
            Verdict verdict = Verdict.take(words);
            if (words.take("ra[ndom]")) {
                throw Actions.unsupported("gact random");
            }
            return none.with(COMMON.verdict, verdict);
        }

        @Override
        public List<String> words(Action action) {
            return action.verdict().words();
        }

        @Override
        public boolean canBeTyped(Action action) {
            return action.values().get(CHANCE, "none").equals("none")
                    && action.verdict().canBeTyped();
        }

        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.word("kind", "{} action ", action.kind());
            action.verdict().print(out);
            out.openObject("prob");
            out.word("random_type", "\n\t random type {} ", values.get(CHANCE, "none"));
            values.get(SECOND, Verdict.PASS).print(out);
            out.value("val", " val {}", NUMBER, values.get(ONE_IN, 0L));
            out.closeObject();
            action.printUsers("\t ", out);
        }
    }
}
