package org.jqdisc.internal.filter;

import static org.jqdisc.internal.frame.Display.Omit.ZERO;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.wire.Block.attribute;

import org.jqdisc.Field;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.Schema;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** Matches every packet, as long as it has none of tc's extended matches, which cannot be given here. */
final class Basic extends Classifier {
    static final Basic KIND = new Basic();

    /** The counters, which tc does not show either, and their padding. */
    private static final Layout LAYOUT = Layout.attributes().ignoring(5, 6);

    private static final Declaration OPTIONS = new Declaration(LAYOUT, KIND);
    private static final Outcome OUTCOME = new Outcome(OPTIONS, 1, 3, 0);
    private static final Block EXTENDED_MATCHES = attribute(2);
    private static final Slot MATCH_COUNT =
            attribute(1).within(EXTENDED_MATCHES).u16();
    private static final Field<Long> MATCHES = OPTIONS.gauge("ematches", NUMBER, MATCH_COUNT)
            .shown("[{} extended matches; see tc] ")
            .omit(ZERO)
            .help("how many extended matches a packet must pass");
    private static final Schema SCHEMA = OPTIONS.schema();

    private Basic() {
        super("basic");
    }

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    public @Nullable Values parse(Words words, Values values) {
        if (words.take("m[atch]")) {
            throw new IllegalArgumentException(
                    "extended matches are not supported; use u32, or use tc for this filter");
        }
        return super.parse(words, values);
    }

    @Override
    Outcome outcome() {
        return OUTCOME;
    }

    @Override
    void printRule(Rule rule, int protocol, Output out) {
        out.word("handle", "handle 0x{} ", Long.toHexString(rule.handle()));
        rule.values().print(out, OUTCOME.classId(), MATCHES);
    }

    @Override
    boolean isUnderstood(Values values) {
        return values.get(MATCHES, 0L) == 0;
    }
}
