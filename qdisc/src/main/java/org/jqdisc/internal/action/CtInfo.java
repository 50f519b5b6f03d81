package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/** Copies a DSCP, or a firewall mark, out of the mark of a packet's connection to the packet. */
final class CtInfo {
    private static final int TCA_CTINFO_PAD = 1;
    private static final AttributePath TCA_CTINFO_TM = attribute(2);
    private static final AttributePath TCA_CTINFO_ACT = AttributePath.struct(3, 20);
    private static final AttributePath TCA_CTINFO_ZONE = attribute(4);
    private static final AttributePath TCA_CTINFO_PARMS_DSCP_MASK = attribute(5);
    private static final AttributePath TCA_CTINFO_PARMS_DSCP_STATEMASK = attribute(6);
    private static final AttributePath TCA_CTINFO_PARMS_CPMARK_MASK = attribute(7);
    private static final AttributePath TCA_CTINFO_STATS_DSCP_SET = attribute(8);
    private static final AttributePath TCA_CTINFO_STATS_DSCP_ERROR = attribute(9);
    private static final AttributePath TCA_CTINFO_STATS_CPMARK_SET = attribute(10);

    private static final long SIX_BITS = 0x3F;

    private static final Declaration OPTIONS = new Declaration(
            Layout.strictAttributes()
                    .sentInOrder(TCA_CTINFO_ACT.type(), TCA_CTINFO_ZONE.type())
                    .ignoring(TCA_CTINFO_PAD),
            new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_CTINFO_ACT, TCA_CTINFO_TM, OPTIONS);

    private static final Option<Long> DSCP = OPTIONS.option("d[scp]", Count.MASK, TCA_CTINFO_PARMS_DSCP_MASK.u32())
            .unlessZero()
            .help("the six bits of the connection's mark that hold the DSCP");
    private static final Option<Long> STATE = OPTIONS.option(
                    "statemask", Count.MASK, TCA_CTINFO_PARMS_DSCP_STATEMASK.u32())
            .follows(DSCP)
            .unlessZero()
            .help("set the DSCP only if the connection's mark has one of these bits");
    private static final Option<Long> MARK = OPTIONS.option("cp[mark]", Count.MASK, TCA_CTINFO_PARMS_CPMARK_MASK.u32())
            .unlessZero()
            .help("the bits of the connection's mark that become the packet's; all, if the mask is left out");
    private static final Option<Long> ZONE = OPTIONS.option("z[one]", DECIMAL, TCA_CTINFO_ZONE.u16())
            .sentByDefault("0")
            .shown("zone {} ")
            .help("the conntrack zone in which to look the connection up");

    private static final Field<Long> DSCP_SET = OPTIONS.counter("dscpset", TCA_CTINFO_STATS_DSCP_SET.u64())
            .shown(" DSCP set {}")
            .statistic()
            .help("packets whose DSCP it changed");
    private static final Field<Long> DSCP_ERRORS = OPTIONS.counter("dscperror", TCA_CTINFO_STATS_DSCP_ERROR.u64())
            .shown(" error {}")
            .statistic()
            .help("packets whose DSCP it could not change");
    private static final Field<Long> MARK_SET = OPTIONS.counter("cpmarkset", TCA_CTINFO_STATS_CPMARK_SET.u64())
            .shown(" CPMARK set {}")
            .statistic()
            .help("packets that it marked");

    static final ActionSpec KIND = ActionSpec.of(
            "ctinfo",
            "ctinfo [dscp MASK [STATEMASK]] [cpmark [MASK]] [zone N] [VERDICT]",
            OPTIONS,
            COMMON,
            Verdict.PIPE);

    private CtInfo() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (!words.take("cp[mark]")) {
                return null;
            }
            return words.nextIsNumber()
                    ? OptionWords.readValue(MARK, words, values)
                    : values.with(MARK, Numbers.MAX_U32);
        }

        @Override
        public void check(Values values) {
            long mask = values.get(DSCP, 0L);
            if (mask != 0 && mask >>> Long.numberOfTrailingZeros(mask) != SIX_BITS) {
                throw new IllegalArgumentException("ctinfo: a DSCP is six bits in a row, and " + Numbers.hex(mask)
                        + " is not; use a mask such as 0xfc000000");
            }
            if ((mask & values.get(STATE, 0L)) != 0) {
                throw new IllegalArgumentException("ctinfo: the state mask overlaps the DSCP; use bits within "
                        + Numbers.hex(~mask & Numbers.MAX_U32));
            }
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            return (values.get(DSCP, 0L) == 0
                            ? values.with(DSCP, null).with(STATE, null)
                            : values.withDefault(STATE, 0L))
                    .with(MARK, values.get(MARK, 0L) == 0 ? null : values.get(MARK));
        }

        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.word("kind", "{} ", action.kind());
            values.print(out, ZONE);
            action.verdict().print(out);
            action.printUsers("\t ", out);
            if (values.has(DSCP)) {
                printMask("dscpmask", " dscp ", values.require(DSCP), out);
                printMask("dscpstatemask", " ", values.get(STATE, 0L), out);
            }
            if (values.has(MARK)) {
                printMask("cpmark", " cpmark ", values.require(MARK), out);
            }
        }

        @Override
        public void printAfterAges(Values values, Output out) {
            values.print(out, DSCP_SET, DSCP_ERRORS, MARK_SET);
        }

        private static void printMask(String key, String label, long mask, Output out) {
            out.text(label + (mask == 0 ? "00" : "0x") + Numbers.padded(mask, 8));
            out.json(key, HEXADECIMAL.json(mask));
        }
    }
}
