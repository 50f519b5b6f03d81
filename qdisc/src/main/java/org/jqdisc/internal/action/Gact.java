package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;

/** The action that is only a verdict, such as drop. It can give a second verdict to one packet in so many. */
final class Gact {
    private static final AttributePath TCA_GACT_TM = attribute(1);
    private static final AttributePath TCA_GACT_PARMS = AttributePath.struct(2, 20);
    private static final AttributePath TCA_GACT_PROB = AttributePath.struct(3, 8);
    private static final int TCA_GACT_PAD = 4;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_GACT_PAD), new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_GACT_PARMS, TCA_GACT_TM, OPTIONS);

    private static final Option<String> RANDOM = OPTIONS.option(
                    "ra[ndom]", Choice.of("netrand", "n[etrand]", 1).or("determ", "d[eterm]", 2), TCA_GACT_PROB.u16(0))
            .help("whether packets get the second verdict at random or in turn");
    private static final Option<Verdict> SECOND = OPTIONS.option(
                    "second", Verdict.UNIT, TCA_GACT_PROB.u32(4).asSigned())
            .spelled()
            .help("the second verdict");
    private static final Option<Long> ONE_IN = OPTIONS.option("val", DECIMAL, TCA_GACT_PROB.u16(2))
            .spelled()
            .upTo("10000")
            .help("one packet in this many gets it");

    static final ActionSpec KIND =
            ActionSpec.of("gact", "[gact] VERDICT [random netrand|determ VERDICT N]", OPTIONS, COMMON, Verdict.PASS);

    private Gact() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public Values take(Words words, Values none) {
            if (Spelling.matches("i[ndex]", words.peek())) {
                return none;
            }
            Values values = none.with(COMMON.verdict, Verdict.take(words));
            if (!words.take("ra[ndom]")) {
                return values;
            }
            values = OptionWords.readValue(RANDOM, words, values).with(SECOND, Verdict.take(words));
            return OptionWords.readValue(ONE_IN, words, values);
        }

        @Override
        public List<String> words(Action action) {
            Values values = action.values();
            List<String> words = new ArrayList<>(action.verdict().words());
            if (values.has(RANDOM)) {
                words.addAll(words(values));
                words.addAll(values.get(SECOND, Verdict.PASS).words());
                words.addAll(OptionWords.valueWords(ONE_IN, values));
            }
            return words;
        }

        @Override
        public boolean canBeTyped(Action action) {
            return ActionHooks.super.canBeTyped(action)
                    && action.values().get(SECOND, Verdict.PASS).canBeTyped();
        }

        @Override
        public Values asReported(Values typed) {
            return typed.get(ONE_IN, 1L) == 0 ? typed.with(ONE_IN, 1L) : typed;
        }

        @Override
        public boolean takesEveryPacket(Action action) {
            return action.verdict().endsPacket()
                    && action.values().get(SECOND, Verdict.DROP).endsPacket();
        }

        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.word("kind", "{} action ", action.kind());
            action.verdict().print(out);
            out.openObject("prob");
            out.word("random_type", "\n\t random type {} ", values.get(RANDOM, "none"));
            values.get(SECOND, Verdict.PASS).print(out);
            out.value("val", " val {}", NUMBER, values.get(ONE_IN, 0L));
            out.closeObject();
            action.printUsers("\t ", out);
        }
    }
}
