package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.HEXADECIMAL;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.wire.Block.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.Schema;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Layout;

/** Matches a packet's firewall mark, which is the filter's handle. */
final class Fw extends Classifier {
    static final Fw KIND = new Fw();

    private static final Declaration OPTIONS =
            new Declaration(Layout.attributes().sentInOrder(5, 1, 3, 4), KIND);

    private static final Option<Long> MASK = OPTIONS.option(
                    "mask", HEXADECIMAL, attribute(5).u32())
            .spelled()
            .help("the bits of the mark that count, typed after the handle and a slash");
    private static final Outcome OUTCOME = new Outcome(OPTIONS, 1, 4, 3);
    private static final Schema SCHEMA = OPTIONS.schema();

    private Fw() {
        super("fw");
    }

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    Outcome outcome() {
        return OUTCOME;
    }

    @Override
    Rule withHandle(Rule rule, String word) {
        int slash = word.indexOf('/');
        if (slash < 0) {
            return super.withHandle(rule, word);
        }
        long mask = Numbers.parse("mask", NUMBER, Numbers.MAX_U32, word.substring(slash + 1));
        return super.withHandle(rule.with(rule.values().with(MASK, mask)), word.substring(0, slash));
    }

    @Override
    String handleWord(Rule rule) {
        Long mask = rule.values().get(MASK);
        return super.handleWord(rule) + (mask == null ? "" : "/" + Numbers.hex(mask));
    }

    @Override
    void printRule(Rule rule, int protocol, Output out) {
        Values values = rule.values();
        out.text("handle " + handleWord(rule) + " ");
        out.openObject("fw");
        out.value("mark", null, HEXADECIMAL, rule.handle());
        out.value("mask", null, HEXADECIMAL, values.get(MASK, Numbers.MAX_U32));
        out.closeObject();
        if (values.has(OUTCOME.classId())) {
            out.value("classid", "classid {} ", ClassIds.CLASS_ID, values.require(OUTCOME.classId()));
        }
        String device = OUTCOME.inputDevice(values);
        if (device != null) {
            out.word("indev", "input dev {} ", device);
        }
        if (!rule.actionList().isEmpty()) {
            out.text("\n");
        }
    }
}
