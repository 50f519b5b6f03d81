package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/** Matches every packet, as long as it has none of tc's extended matches, which cannot be given here. */
final class Basic {
    private static final int TCA_BASIC_CLASSID = 1;
    private static final int TCA_BASIC_EMATCHES = 2;
    private static final int TCA_BASIC_ACT = 3;
    private static final int TCA_BASIC_PCNT = 5;
    private static final int TCA_BASIC_PAD = 6;

    private static final int TCA_EMATCH_TREE_HDR = 1;
    private static final int TCA_EMATCH_TREE_LIST = 2;

    /** tc does not show the counters either. */
    private static final Layout LAYOUT = Layout.attributes()
            .ignoring(TCA_BASIC_PCNT, TCA_BASIC_PAD)
            .ignoringWithin(attribute(TCA_BASIC_EMATCHES), TCA_EMATCH_TREE_LIST);

    private static final Declaration OPTIONS = new Declaration(LAYOUT, new Irregular());
    private static final CommonFilterOptions COMMON =
            new CommonFilterOptions(OPTIONS, attribute(TCA_BASIC_CLASSID), attribute(TCA_BASIC_ACT), null);

    private static final Field<Long> MATCHES = OPTIONS.gauge(
                    "ematches",
                    NUMBER,
                    attribute(TCA_EMATCH_TREE_HDR)
                            .within(attribute(TCA_BASIC_EMATCHES))
                            .u16())
            .shown("[{} extended matches; see tc] ")
            .omit(ZERO)
            .help("how many extended matches a packet must pass");

    static final ClassifierSpec KIND = ClassifierSpec.of(
            "basic", "matches every packet too; its extended matches are not supported", OPTIONS, COMMON);

    private Basic() {}

    private static final class Irregular implements ClassifierHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (words.take("m[atch]")) {
                throw new IllegalArgumentException(
                        "extended matches are not supported; use u32, or use tc for this filter");
            }
            return null;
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
        public boolean isUnderstood(Values values) {
            return values.get(MATCHES, 0L) == 0;
        }

        @Override
        public void print(Rule rule, Output out) {
            out.word("handle", "handle 0x{} ", Long.toHexString(rule.handle()));
            rule.values().printAll(out);
        }
    }
}
