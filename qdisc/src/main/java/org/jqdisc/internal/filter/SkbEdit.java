package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.measure.Count.HEXADECIMAL;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.wire.Block.attribute;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.OptionWords;
import org.jqdisc.internal.frame.Schema;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.measure.Choice;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.unit.Handle;

/** Changes what the kernel knows about a packet, and none of its bytes. */
record SkbEdit(Values values) implements Effect {
    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().sentInOrder(PARAMETERS, 4, 3, 5, 8, 7, 9));

    private static final Option<Long> QUEUE = OPTIONS.option(
                    "q[ueue_mapping]", DECIMAL, attribute(4).u16())
            .shown("queue_mapping {}")
            .help("the transmit queue");
    private static final Option<Handle> PRIORITY = OPTIONS.option(
                    "p[riority]", ClassIds.CLASS_ID, attribute(3).u32())
            .shown(" priority {}")
            .help("the priority, which many qdiscs take as a class");
    private static final Option<Long> MARK = OPTIONS.option(
                    "m[ark]", NUMBER, attribute(5).u32())
            .shown(" mark {}")
            .help("the firewall mark");
    private static final Option<Long> MASK = OPTIONS.option(
                    "mask", NUMBER, attribute(8).u32())
            .follows(MARK, "/")
            .help("the bits of the mark to set");
    private static final Option<Long> TYPE = OPTIONS.option(
                    "pt[ype]",
                    Choice.of(0L, "h[ost]", 0)
                            .or(1L, "b[roadcast]", 1)
                            .or(2L, "m[ulticast]", 2)
                            .or(3L, "o[therhost]", 3),
                    attribute(7).u16())
            .shown(" ptype {}")
            .help("whom the packet counts as being for");
    private static final Option<Boolean> INHERIT = OPTIONS.keywords(
                    "inheritdsfield",
                    Choice.of(true, "i[nheritdsfield]", 0x20, null),
                    attribute(9).u64())
            .shown(" {}")
            .help("take the priority from the packet's DS field");
    private static final Schema SCHEMA = OPTIONS.schema();

    /** Takes what follows {@code skbedit}. */
    static Action take(Words words) {
        Values values = OptionWords.read(words, SCHEMA.empty());
        if (values.present().isEmpty()) {
            throw new IllegalArgumentException(
                    "skbedit has nothing to set; add priority, mark, queue_mapping, ptype or inheritdsfield");
        }
        return new Action(new SkbEdit(values), Verdict.takeOr(Verdict.PIPE, words), Action.takeIndex(words), null);
    }

    /** A packet type or a flag that has no word here makes it another action than the one we know. */
    static Effect decode(Incoming in) {
        Values values = SCHEMA.decode(in);
        boolean lost = (in.get(attribute(7)) != null && !values.has(TYPE))
                || (in.get(attribute(9)) != null && !values.has(INHERIT));
        return lost ? new Other("skbedit") : new SkbEdit(values);
    }

    @Override
    public String kind() {
        return "skbedit";
    }

    @Override
    public Outgoing encode(ByteOrder order) {
        return SCHEMA.encode(values, order);
    }

    @Override
    public boolean canBeTyped(Verdict verdict) {
        return verdict.canBeTyped() && !values.present().isEmpty();
    }

    @Override
    public List<String> words(Verdict verdict) {
        List<String> words = new ArrayList<>(List.of(kind()));
        words.addAll(OptionWords.write(values));
        words.addAll(verdict.words());
        return words;
    }

    @Override
    public void print(Verdict verdict, Output out) {
        values.print(out, QUEUE, PRIORITY, MARK);
        if (values.has(MASK)) {
            out.value(null, "/{}", HEXADECIMAL, values.require(MASK));
            out.json("mask", Long.toHexString(values.require(MASK)));
        }
        values.print(out, TYPE, INHERIT);
        out.text(" ");
        verdict.print(out);
    }
}
