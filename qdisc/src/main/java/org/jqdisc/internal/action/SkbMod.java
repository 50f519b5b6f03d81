package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Display.Omit;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.SingleAddress;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** Rewrites a packet's Ethernet header, or marks the packet as having met congestion. */
final class SkbMod {
    private static final AttributePath TCA_SKBMOD_TM = attribute(1);
    private static final AttributePath TCA_SKBMOD_PARMS = AttributePath.struct(2, 32);
    private static final AttributePath TCA_SKBMOD_DMAC = attribute(3);
    private static final AttributePath TCA_SKBMOD_SMAC = attribute(4);
    private static final AttributePath TCA_SKBMOD_ETYPE = attribute(5);
    private static final int TCA_SKBMOD_PAD = 6;

    private static final Slot FLAGS = TCA_SKBMOD_PARMS.u64(24);
    private static final Slot SKBMOD_F_DMAC = FLAGS.bits(0x1);
    private static final Slot SKBMOD_F_SMAC = FLAGS.bits(0x2);
    private static final Slot SKBMOD_F_ETYPE = FLAGS.bits(0x4);
    private static final Slot SKBMOD_F_SWAPMAC = FLAGS.bits(0x8);
    private static final Slot SKBMOD_F_ECN = FLAGS.bits(0x10);

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_SKBMOD_PAD), new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_SKBMOD_PARMS, TCA_SKBMOD_TM, OPTIONS);

    private static final Option<MaskedBytes> DESTINATION = OPTIONS.option(
                    "d[mac]", SingleAddress.MAC, AddressCodec.mac(TCA_SKBMOD_DMAC))
            .shown("set dmac {} ")
            .help("the new destination");
    private static final Option<Long> TYPE = OPTIONS.option("e[type]", Count.MASK, TCA_SKBMOD_ETYPE.u16())
            .unlessZero()
            .help("the new Ethernet type");
    private static final Option<MaskedBytes> SOURCE = OPTIONS.option(
                    "sm[ac]", SingleAddress.MAC, AddressCodec.mac(TCA_SKBMOD_SMAC))
            .shown("set smac {} ")
            .help("the new source");
    private static final Option<Boolean> SWAP = OPTIONS.keywords(
                    "swapmac", Choice.of(true, "m[ac]", 1, null).or(false, "", 0), SKBMOD_F_SWAPMAC)
            .shown("swap mac ")
            .omit(Omit.ZERO)
            .help("after swap: exchange source and destination, and set nothing");
    private static final Option<Boolean> ECN = OPTIONS.keywords(
                    "ecn", Choice.of(true, "ec[n]", 1, null).or(false, "", 0), SKBMOD_F_ECN)
            .omit(Omit.ZERO)
            .help("mark an ECN-capable packet as congested, and do nothing else");

    static final ActionSpec KIND = ActionSpec.of("skbmod", """
    skbmod [set dmac MAC] [set smac MAC] [set etype N] [VERDICT]
    skbmod swap mac [VERDICT], skbmod ecn [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private SkbMod() {}

    private static final class Irregular implements ActionHooks {
        /** As in tc, these two words may be left out. */
        @Override
        public @Nullable Values parse(Words words, Values values) {
            return words.take("se[t]") || words.take("sw[ap]") ? values : null;
        }

        @Override
        public Count indexNotation() {
            return NUMBER;
        }

        @Override
        public void check(Values values) {
            if (words(values.get(TYPE, 0L) == 0 ? values.with(TYPE, null) : values)
                    .isEmpty()) {
                throw new IllegalArgumentException(
                        "skbmod has nothing to do; add \"set dmac MAC\", \"set smac MAC\", \"set etype N\", \"swap mac\" or ecn");
            }
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            out.put(SKBMOD_F_DMAC, values.has(DESTINATION) ? 1 : 0);
            out.put(SKBMOD_F_SMAC, values.has(SOURCE) ? 1 : 0);
            out.put(SKBMOD_F_ETYPE, values.has(TYPE) ? 1 : 0);
        }

        /** These flags only repeat which attributes there are. */
        @Override
        public Values decode(Values values, OptionReader in) {
            in.get(SKBMOD_F_DMAC);
            in.get(SKBMOD_F_SMAC);
            in.get(SKBMOD_F_ETYPE);
            return values;
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            if (values.get(ECN, false) || values.get(SWAP, false)) {
                return values.with(DESTINATION, null)
                        .with(SOURCE, null)
                        .with(TYPE, null)
                        .with(SWAP, !values.get(ECN, false));
            }
            return values.get(TYPE, 0L) == 0 ? values.with(TYPE, null) : values;
        }

        @Override
        public List<String> words(Values values) {
            List<String> words = new ArrayList<>();
            for (String word : OptionWords.write(values)) {
                switch (word) {
                    case "dmac", "smac", "etype" -> words.add("set");
                    case "mac" -> words.add("swap");
                    default -> {}
                }
                words.add(word);
            }
            return words;
        }

        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.word("kind", "{} ", action.kind());
            action.verdict().print(out);
            out.text(" ");
            Long type = values.get(TYPE);
            if (type != null) {
                out.text("set etype 0x" + Long.toHexString(type).toUpperCase(Locale.ROOT) + " \n\t ");
                out.json("etype", HEXADECIMAL.json(type));
            }
            values.print(out, DESTINATION, SOURCE, SWAP, ECN);
            action.printUsers("\t ", out);
        }
    }
}
