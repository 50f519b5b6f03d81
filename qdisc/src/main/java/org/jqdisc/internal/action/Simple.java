package org.jqdisc.internal.action;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Text;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.DeviceNames;
import org.jqdisc.netlink.Payload;

/** Writes a text and a count to the kernel's log for each packet. */
final class Simple {
    private static final AttributePath TCA_DEF_TM = attribute(1);
    private static final AttributePath TCA_DEF_PARMS = AttributePath.struct(2, 20);
    private static final int SIMP_MAX_DATA = 32;
    private static final AttributePath TCA_DEF_DATA = AttributePath.struct(3, SIMP_MAX_DATA);
    private static final int TCA_DEF_PAD = 4;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_DEF_PAD), new Irregular());
    private static final CommonActionOptions COMMON = CommonActionOptions.inFrontOf(TCA_DEF_PARMS, TCA_DEF_TM, OPTIONS);

    /** It is spelled as a device's name is, so that a saved file can hold any bytes. */
    private static final Option<String> TEXT =
            OPTIONS.option("sd[ata]", Text.WORD).carriedIn(TCA_DEF_DATA).help("the text, of at most 31 bytes");

    static final ActionSpec KIND =
            ActionSpec.of("simple", "simple sdata TEXT [VERDICT]", OPTIONS, COMMON, Verdict.PIPE);

    private Simple() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public void check(Values values) {
            String text = values.get(TEXT);
            if (text == null) {
                throw new IllegalArgumentException("simple has nothing to log; add \"sdata TEXT\"");
            }
            int size = DeviceNames.bytes(text).length;
            if (size >= SIMP_MAX_DATA) {
                throw new IllegalArgumentException(
                        "simple: the text has " + size + " bytes; use at most " + (SIMP_MAX_DATA - 1));
            }
        }

        /** A saved file has no word for the empty text. */
        @Override
        public boolean canBeTyped(Action action) {
            Values values = action.values();
            return ActionHooks.super.canBeTyped(action)
                    && !(values.has(COMMON.references) && "".equals(values.get(TEXT)));
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            if (values.has(TEXT)) {
                out.put(
                        TCA_DEF_DATA,
                        out.newWriter()
                                .bytes(DeviceNames.bytes(values.require(TEXT)))
                                .toPayload());
            }
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            Payload text = in.get(TCA_DEF_DATA);
            return values.with(TEXT, text == null ? null : text.deviceName());
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            return values.has(TEXT)
                    ? values.with(TEXT, DeviceNames.spell(DeviceNames.bytes(values.require(TEXT))))
                    : values;
        }

        /** tc leaves out the kind and the verdict, which JSON has room for. */
        @Override
        public void print(Action action, Output out) {
            out.json("kind", action.kind());
            out.word("simple", "Simple <{}>", action.values().get(TEXT, ""));
            if (out.isJson()) {
                action.verdict().print(out);
            }
            action.printUsers("\t ", out);
        }
    }
}
