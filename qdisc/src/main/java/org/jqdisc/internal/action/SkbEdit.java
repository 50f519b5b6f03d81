package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.ClassIds;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Handle;

/** Changes what the kernel knows about a packet, and none of its bytes. */
final class SkbEdit {
    private static final int TCA_SKBEDIT_TM = 1;
    private static final int TCA_SKBEDIT_PARMS = 2;
    private static final int TCA_SKBEDIT_PRIORITY = 3;
    private static final int TCA_SKBEDIT_QUEUE_MAPPING = 4;
    private static final int TCA_SKBEDIT_MARK = 5;
    private static final int TCA_SKBEDIT_PAD = 6;
    private static final int TCA_SKBEDIT_PTYPE = 7;
    private static final int TCA_SKBEDIT_MASK = 8;
    private static final int TCA_SKBEDIT_FLAGS = 9;

    private static final Declaration OPTIONS = new Declaration(
            Layout.strictAttributes()
                    .sentInOrder(
                            TCA_SKBEDIT_PARMS,
                            TCA_SKBEDIT_QUEUE_MAPPING,
                            TCA_SKBEDIT_PRIORITY,
                            TCA_SKBEDIT_MARK,
                            TCA_SKBEDIT_MASK,
                            TCA_SKBEDIT_PTYPE,
                            TCA_SKBEDIT_FLAGS)
                    .ignoring(TCA_SKBEDIT_PAD),
            new Irregular());

    private static final Option<Long> QUEUE = OPTIONS.option(
                    "q[ueue_mapping]",
                    DECIMAL,
                    attribute(TCA_SKBEDIT_QUEUE_MAPPING).u16())
            .shown("queue_mapping {}")
            .help("the transmit queue");
    private static final Option<Handle> PRIORITY = OPTIONS.option(
                    "p[riority]",
                    ClassIds.CLASS_ID,
                    attribute(TCA_SKBEDIT_PRIORITY).u32())
            .shown(" priority {}")
            .help("the priority, which many qdiscs take as a class");
    private static final Option<Long> MARK = OPTIONS.option(
                    "m[ark]", NUMBER, attribute(TCA_SKBEDIT_MARK).u32())
            .shown(" mark {}")
            .help("the firewall mark");
    private static final Option<Long> MASK = OPTIONS.option(
                    "mask", NUMBER, attribute(TCA_SKBEDIT_MASK).u32())
            .follows(MARK, "/")
            .help("the bits of the mark to set");
    private static final Option<Long> TYPE = OPTIONS.option(
                    "pt[ype]",
                    Choice.of(0L, "h[ost]", 0)
                            .or(1L, "b[roadcast]", 1)
                            .or(2L, "m[ulticast]", 2)
                            .or(3L, "o[therhost]", 3),
                    attribute(TCA_SKBEDIT_PTYPE).u16())
            .shown(" ptype {}")
            .help("whom the packet counts as being for");
    private static final Option<Boolean> INHERIT = OPTIONS.keywords(
                    "inheritdsfield",
                    Choice.of(true, "i[nheritdsfield]", 0x20, null),
                    attribute(TCA_SKBEDIT_FLAGS).u64())
            .shown(" {}")
            .help("take the priority from the packet's DS field");
    private static final CommonActionOptions COMMON = CommonActionOptions.inFrontOf(
            AttributePath.struct(TCA_SKBEDIT_PARMS, 20), attribute(TCA_SKBEDIT_TM), OPTIONS);

    static final ActionSpec KIND = ActionSpec.of(
            "skbedit",
            "skbedit [priority CLASSID] [mark MARK[/MASK]] [queue_mapping N] [ptype TYPE] [inheritdsfield] [VERDICT]",
            OPTIONS,
            COMMON,
            Verdict.PIPE);

    private SkbEdit() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public void check(Values values) {
            if (words(values).isEmpty()) {
                throw new IllegalArgumentException(
                        "skbedit has nothing to set; add priority, mark, queue_mapping, ptype or inheritdsfield");
            }
        }

        @Override
        public void print(Values values, Output out) {
            values.print(out, QUEUE, PRIORITY, MARK);
            if (values.has(MASK)) {
                out.value(null, "/{}", HEXADECIMAL, values.require(MASK));
                out.json("mask", Long.toHexString(values.require(MASK)));
            }
            values.print(out, TYPE, INHERIT);
        }
    }
}
