package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import java.util.Locale;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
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

/** Wraps a packet in an Ethernet frame that carries its mark or priority to another machine, or unwraps one (RFC 8013). */
final class Ife {
    private static final AttributePath TCA_IFE_PARMS = AttributePath.struct(1, 24);
    private static final AttributePath TCA_IFE_TM = attribute(2);
    private static final AttributePath TCA_IFE_DMAC = attribute(3);
    private static final AttributePath TCA_IFE_SMAC = attribute(4);
    private static final AttributePath TCA_IFE_TYPE = attribute(5);
    private static final AttributePath TCA_IFE_METALST = attribute(6);
    private static final int TCA_IFE_PAD = 7;

    private static final AttributePath IFE_META_SKBMARK = attribute(1).within(TCA_IFE_METALST);
    private static final AttributePath IFE_META_PRIO = attribute(3).within(TCA_IFE_METALST);
    private static final AttributePath IFE_META_TCINDEX = attribute(5).within(TCA_IFE_METALST);

    private static final int IFE_ENCODE = 1;
    private static final long ETH_P_IFE = 0xED3E;

    /** The value of a piece of metadata that is taken from each packet. */
    private static final long ALLOWED = 0;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_IFE_PAD), new Irregular());
    private static final CommonActionOptions COMMON = CommonActionOptions.inFrontOf(TCA_IFE_PARMS, TCA_IFE_TM, OPTIONS);

    private static final Operation OPERATION = new Operation(
            "ife",
            OPTIONS.keywords(
                            "mode",
                            Choice.of("encode", "e[ncode]", 1).or("decode", "d[ecode]", 0),
                            TCA_IFE_PARMS.u16(20).bits(IFE_ENCODE))
                    .help("wrap or unwrap; the other options are for encode"));
    private static final Option<MaskedBytes> DESTINATION = OPTIONS.option(
                    "ds[t]", SingleAddress.MAC, AddressCodec.mac(TCA_IFE_DMAC))
            .help("the outer frame's destination; by default the packet's");
    private static final Option<Long> TYPE = OPTIONS.option("t[ype]", Count.MASK, TCA_IFE_TYPE.u16())
            .byDefault("0xed3e")
            .help("its Ethernet type");
    private static final Option<MaskedBytes> SOURCE = OPTIONS.option(
                    "s[rc]", SingleAddress.MAC, AddressCodec.mac(TCA_IFE_SMAC))
            .help("its source; by default the packet's");
    private static final Option<Long> MARK = metadata("mark", IFE_META_SKBMARK.u32(), "the firewall mark");
    private static final Option<Long> PRIORITY = metadata("prio", IFE_META_PRIO.u32(), "the priority");
    private static final Option<Long> TCINDEX =
            metadata("tcindex", IFE_META_TCINDEX.u16(), "the traffic control index");

    static final ActionSpec KIND = ActionSpec.of("ife", """
    ife encode [allow mark|prio|tcindex]... [use mark|prio|tcindex N]... [dst MAC] [src MAC] [type N] [VERDICT]
    ife decode [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private Ife() {}

    private static Option<Long> metadata(String name, Slot slot, String meaning) {
        return OPTIONS.option(name, NUMBER, new Metadata(slot))
                .spelled()
                .upTo(Long.toString(slot.greatest()))
                .help("carry " + meaning + ": the packet's after allow, or a fixed one after use");
    }

    /** An attribute without a value stands for the packet's own. */
    private record Metadata(Slot slot) implements Codec<Long> {
        @Override
        public List<AttributePath> paths() {
            return List.of(slot.path());
        }

        @Override
        public void write(Long value, Values all, OptionWriter out) {
            if (value == ALLOWED) {
                out.include(slot.path());
            } else {
                out.put(slot, value);
            }
        }

        @Override
        public @Nullable Long read(OptionReader in, Values earlier) {
            Long value = in.get(slot);
            return value == null && in.has(slot.path()) ? Long.valueOf(ALLOWED) : value;
        }
    }

    private static final class Irregular implements ActionHooks {
        /** As in tc, a fixed value wins over allow, and one of 0 is none. */
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (words.take("a[llow]")) {
                return values.withDefault(takeMetadata(words), ALLOWED);
            }
            if (!words.take("u[se]")) {
                return null;
            }
            Option<Long> metadata = takeMetadata(words);
            Values read = OptionWords.readValue(metadata, words, values);
            boolean isNone = read.require(metadata) == 0 && values.get(metadata, 1L) != ALLOWED;
            return isNone ? values.with(metadata, null) : read;
        }

        @Override
        public Count indexNotation() {
            return NUMBER;
        }

        @Override
        public void check(Values values) {
            OPERATION.check(values);
        }

        /** The kernel decodes whatever it has modules for, and lists that. */
        @Override
        public Values complete(Values given) {
            Values values = ActionHooks.super.complete(given);
            return OPERATION.isAnyOf(values, "encode") ? values : OPERATION.withoutOptions(values);
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            if (OPERATION.isAnyOf(values, "encode")) {
                out.include(TCA_IFE_METALST);
            }
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            for (Option<MaskedBytes> address : List.of(DESTINATION, SOURCE)) {
                if (SingleAddress.of(new byte[Address.MAC.size()]).equals(values.get(address))) {
                    values = values.with(address, null);
                }
            }
            return OPERATION.isAnyOf(values, "encode") ? values.withDefault(TYPE, ETH_P_IFE) : values;
        }

        @Override
        public List<String> words(Values given) {
            Values values = OPERATION.isAnyOf(given, "encode") ? given : OPERATION.withoutOptions(given);
            List<String> words = OptionWords.write(values);
            for (Option<Long> metadata : List.of(MARK, PRIORITY, TCINDEX)) {
                Long value = values.get(metadata);
                if (value != null) {
                    words.addAll(
                            value == ALLOWED
                                    ? List.of("allow", metadata.name())
                                    : List.of("use", metadata.name(), value.toString()));
                }
            }
            return words;
        }

        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.word("kind", "{} ", action.kind());
            values.print(out, OPERATION.option());
            out.text("action ");
            action.verdict().print(out);
            out.text(" ");
            Long type = values.get(TYPE);
            if (type != null) {
                out.text("type " + HEXADECIMAL.word(type).toUpperCase(Locale.ROOT) + " \n\t");
                out.json("type", HEXADECIMAL.json(type));
            }
            for (Option<Long> metadata : List.of(MARK, TCINDEX, PRIORITY)) {
                Long value = values.get(metadata);
                if (value != null && value == ALLOWED) {
                    out.word(metadata.name(), "{} " + metadata.name() + " ", "allow");
                } else if (value != null) {
                    out.value(metadata.name(), "use " + metadata.name() + " {} ", NUMBER, value);
                }
            }
            values.print(out, DESTINATION, SOURCE);
            action.printUsers("\t ", out);
        }

        private static Option<Long> takeMetadata(Words words) {
            return Choice.of(MARK, "m[ark]", 0)
                    .or(PRIORITY, "p[rio]", 1)
                    .or(TCINDEX, "t[cindex]", 2)
                    .read(words);
        }
    }
}
