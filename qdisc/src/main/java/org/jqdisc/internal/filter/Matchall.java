package org.jqdisc.internal.filter;

import static org.jqdisc.internal.wire.Block.attribute;

import org.jqdisc.Field;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.Schema;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.measure.Style;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Layout;

/** Matches every packet. */
final class Matchall extends Classifier {
    static final Matchall KIND = new Matchall();

    private static final Declaration OPTIONS =
            new Declaration(Layout.attributes().sentInOrder(1, 2, 3).ignoring(5), KIND);

    // After an action, tc would take these flags to be the action's, so they come first in a filter's words.
    private static final Offload OFFLOAD = new Offload(OPTIONS, 3);
    private static final Outcome OUTCOME = new Outcome(OPTIONS, 1, 2, 0);
    private static final Field<Long> HITS = OPTIONS.counter(
                    "rule_hit", attribute(4).u64())
            .shown(" (rule hit {})")
            .help("packets seen");
    private static final Schema SCHEMA = OPTIONS.schema();

    private Matchall() {
        super("matchall");
    }

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    public Values complete(Values values) {
        OFFLOAD.check(values);
        return values;
    }

    @Override
    Outcome outcome() {
        return OUTCOME;
    }

    @Override
    void printRule(Rule rule, int protocol, Output out) {
        super.printRule(rule, protocol, out);
        rule.values().print(out, OUTCOME.classId());
        OFFLOAD.print(rule.values(), "\n  ", "", out);
        if (out.style().has(Style.Flag.STATISTICS)) {
            rule.values().print(out, HITS);
        }
    }
}
