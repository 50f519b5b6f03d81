package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.ClassIds;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.Layout;

/** Matches a packet's firewall mark, which is the filter's handle. */
final class Fw {
    private static final int TCA_FW_CLASSID = 1;
    private static final int TCA_FW_POLICE = 2;
    private static final int TCA_FW_INDEV = 3;
    private static final int TCA_FW_ACT = 4;
    private static final int TCA_FW_MASK = 5;

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes().sentInOrder(TCA_FW_MASK, TCA_FW_CLASSID, TCA_FW_INDEV, TCA_FW_POLICE, TCA_FW_ACT),
            new Irregular());

    private static final Option<Long> MASK = OPTIONS.option(
                    "mask", HEXADECIMAL, attribute(TCA_FW_MASK).u32())
            .spelled()
            .help("the bits of the mark that count, typed after the handle and a slash");
    private static final CommonFilterOptions COMMON = new CommonFilterOptions(
            OPTIONS,
            attribute(TCA_FW_CLASSID),
            attribute(TCA_FW_ACT),
            attribute(TCA_FW_INDEV),
            attribute(TCA_FW_POLICE));

    static final ClassifierSpec KIND =
            ClassifierSpec.of("fw", "compares the firewall mark with its handle, MARK[/MASK]", OPTIONS, COMMON);

    private Fw() {}

    private static final class Irregular implements ClassifierHooks {
        @Override
        public boolean listsNewestFirst() {
            return true;
        }

        @Override
        public boolean orderMatters() {
            return false;
        }

        @Override
        public Rule withHandle(Rule rule, String word) {
            int slash = word.indexOf('/');
            if (slash < 0) {
                return REGULAR.withHandle(rule, word);
            }
            long mask = Numbers.parse("mask", NUMBER, Numbers.MAX_U32, word.substring(slash + 1));
            return REGULAR.withHandle(rule.with(rule.values().with(MASK, mask)), word.substring(0, slash));
        }

        @Override
        public String handleWord(Rule rule) {
            Long mask = rule.values().get(MASK);
            return REGULAR.handleWord(rule) + (mask == null ? "" : "/" + Numbers.hex(mask));
        }

        @Override
        public void print(Rule rule, Output out) {
            Values values = rule.values();
            out.text("handle " + handleWord(rule) + " ");
            out.openObject("fw");
            out.value("mark", null, HEXADECIMAL, rule.handle());
            out.value("mask", null, HEXADECIMAL, values.get(MASK, Numbers.MAX_U32));
            out.closeObject();
            if (values.has(COMMON.classId())) {
                out.value("classid", "classid {} ", ClassIds.CLASS_ID, values.require(COMMON.classId()));
            }
            COMMON.printPolice(values, "", out);
            String device = COMMON.inputDevice(values);
            if (device != null) {
                out.word("indev", "input dev {} ", device);
            }
            if (!rule.actionList().isEmpty()) {
                out.text("\n");
            }
        }
    }
}
