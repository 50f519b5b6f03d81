package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.HexBytes;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.SingleAddress;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** Passes a packet through connection tracking, and can record its connection with a mark, labels or NAT. */
final class Ct {
    private static final AttributePath TCA_CT_PARMS = AttributePath.struct(1, 20);
    private static final AttributePath TCA_CT_TM = attribute(2);
    private static final AttributePath TCA_CT_ACTION = AttributePath.struct(3, 2);
    private static final AttributePath TCA_CT_ZONE = attribute(4);
    private static final AttributePath TCA_CT_MARK = attribute(5);
    private static final AttributePath TCA_CT_MARK_MASK = attribute(6);
    private static final AttributePath TCA_CT_LABELS = attribute(7);
    private static final AttributePath TCA_CT_LABELS_MASK = attribute(8);
    private static final AttributePath TCA_CT_NAT_IPV4_MIN = attribute(9);
    private static final AttributePath TCA_CT_NAT_IPV4_MAX = attribute(10);
    private static final AttributePath TCA_CT_NAT_IPV6_MIN = attribute(11);
    private static final AttributePath TCA_CT_NAT_IPV6_MAX = attribute(12);
    private static final AttributePath TCA_CT_NAT_PORT_MIN = attribute(13);
    private static final AttributePath TCA_CT_NAT_PORT_MAX = attribute(14);
    private static final int TCA_CT_PAD = 15;

    private static final Slot TCA_CT_ACT_COMMIT = TCA_CT_ACTION.u16().bits(1);
    private static final Slot TCA_CT_ACT_FORCE = TCA_CT_ACTION.u16().bits(1 << 1);
    private static final Slot TCA_CT_ACT_CLEAR = TCA_CT_ACTION.u16().bits(1 << 2);
    private static final Slot TCA_CT_ACT_NAT = TCA_CT_ACTION.u16().bits(1 << 3);
    private static final Slot TCA_CT_ACT_NAT_SRC_OR_DST = TCA_CT_ACTION.u16().bits(3 << 4);

    private static final HexBytes LABEL_BITS = new HexBytes(16);
    private static final String ALL_LABELS = "ff".repeat(LABEL_BITS.maxSize());

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_CT_PAD), new Irregular());

    private static final Option<Long> ZONE = OPTIONS.option("z[one]", NUMBER, TCA_CT_ZONE.u16())
            .byDefault("0")
            .shown(" zone {}")
            .help("the conntrack zone");
    private static final Option<Long> MARK = OPTIONS.option("m[ark]", NUMBER, TCA_CT_MARK.u32())
            .shown(" mark {}")
            .help("the mark that commit gives the connection");
    private static final Option<Long> MARK_MASK = OPTIONS.option("mark_mask", Count.MASK, TCA_CT_MARK_MASK.u32())
            .follows(MARK, "/")
            .help("the bits of the mark to set");
    private static final Option<String> LABELS = OPTIONS.option("l[abel]", LABEL_BITS, new Labels(TCA_CT_LABELS))
            .help("the labels that commit gives it, as up to 16 bytes");
    private static final Option<String> LABELS_MASK = OPTIONS.option(
                    "label_mask", LABEL_BITS, new Labels(TCA_CT_LABELS_MASK))
            .follows(LABELS, "/")
            .help("the labels to set");
    private static final Option<CtHelper> HELPER = OPTIONS.option(
                    "helpe[r]", CtHelper.Carried.UNIT, CtHelper.Carried.UNIT)
            .shown(" helper {}")
            .help("the helper that finds related connections, such as ipv4-tcp-ftp");
    private static final Option<MaskedBytes> ADDRESS = OPTIONS.option(
                    "addr", SingleAddress.IP, AddressCodec.ip(TCA_CT_NAT_IPV4_MIN, TCA_CT_NAT_IPV6_MIN))
            .help("the address to translate to");
    private static final Option<MaskedBytes> LAST_ADDRESS = OPTIONS.option(
                    "last_addr", SingleAddress.IP, AddressCodec.ip(TCA_CT_NAT_IPV4_MAX, TCA_CT_NAT_IPV6_MAX))
            .follows(ADDRESS, "-")
            .help("the end of a range of them");
    private static final Option<Long> PORT = OPTIONS.option(
                    "po[rt]", DECIMAL, TCA_CT_NAT_PORT_MIN.u16().inNetworkOrder())
            .help("the port to translate to");
    private static final Option<Long> LAST_PORT = OPTIONS.option(
                    "last_port", DECIMAL, TCA_CT_NAT_PORT_MAX.u16().inNetworkOrder())
            .follows(PORT, "-")
            .help("the end of a range of them");
    private static final Option<Boolean> CLEAR = OPTIONS.flag("c[lear]", "", TCA_CT_ACT_CLEAR)
            .help("make the packet forget its connection, and do nothing else");
    private static final Option<Boolean> COMMIT = OPTIONS.flag("co[mmit]", "", TCA_CT_ACT_COMMIT)
            .help("record the connection, so that later packets find it");
    private static final Option<Boolean> FORCE = OPTIONS.flag("f[orce]", "", TCA_CT_ACT_FORCE)
            .help("with commit: start anew a connection that is known in the other direction");
    private static final Option<Boolean> NAT = OPTIONS.flag("n[at]", "", TCA_CT_ACT_NAT)
            .help("translate as was recorded, or with commit as src or dst, addr and port say");
    private static final Option<String> SIDE = OPTIONS.keywords(
                    "nat_side", Choice.of("src", "src", 1).or("dst", "dst", 2).or("", "", 0), TCA_CT_ACT_NAT_SRC_OR_DST)
            .help("after nat: the end of the connection to translate");
    private static final CommonActionOptions COMMON = CommonActionOptions.inFrontOf(TCA_CT_PARMS, TCA_CT_TM, OPTIONS);

    static final ActionSpec KIND = ActionSpec.of("ct", """
    ct [zone N] [nat] [VERDICT], ct clear [VERDICT]
    ct commit [force] [zone N] [mark MARK[/MASK]] [label HEX[/HEX]] [helper FAMILY-PROTOCOL-NAME]
      [nat src|dst addr ADDRESS[-ADDRESS] [port N[-N]]] [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private Ct() {}

    private record Labels(AttributePath path) implements Codec<String> {
        @Override
        public List<AttributePath> paths() {
            return List.of(path);
        }

        @Override
        public void write(String digits, Values all, OptionWriter out) {
            out.put(path, out.newWriter().bytes(HexBytes.bytes(digits)).toPayload());
        }

        @Override
        public @Nullable String read(OptionReader in, Values earlier) {
            Payload bytes = in.get(path);
            if (bytes != null && (bytes.size() == 0 || bytes.size() > LABEL_BITS.maxSize())) {
                in.reject(path);
                return null;
            }
            return bytes == null ? null : bytes.hex();
        }
    }

    private static final class Irregular implements ActionHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (Spelling.matches("i[ndex]", words.peek())) {
                return COMMON.takeIndex(words, values);
            }
            if (!words.take("n[at]")) {
                return null;
            }
            String side = words.take("s[rc]") ? "src" : words.take("d[st]") ? "dst" : "";
            if (side.isEmpty()) {
                return values.with(NAT, true);
            }
            if (!values.get(SIDE, side).equals(side)) {
                throw new IllegalArgumentException("ct translates one end of a connection; keep nat src or nat dst");
            }
            Values read = values.with(NAT, true).with(SIDE, side);
            read = words.take("a[ddr]") ? OptionWords.readValue(ADDRESS, words, read.with(LAST_ADDRESS, null)) : read;
            return words.take("p[ort]") ? OptionWords.readValue(PORT, words, read.with(LAST_PORT, null)) : read;
        }

        @Override
        public void check(Values values) {
            boolean commits = values.get(COMMIT, false);
            boolean translates = values.get(NAT, false);
            boolean hasSide = !values.get(SIDE, "").isEmpty();
            if (values.get(CLEAR, false) && (commits || translates || values.get(FORCE, false))) {
                throw new IllegalArgumentException("ct clear does nothing else; leave out commit, force and nat");
            }
            if (hasSide && !commits) {
                throw new IllegalArgumentException("ct: a translation is set up with its connection; add \"commit\"");
            }
            checkTranslation(values, translates && commits, hasSide);
        }

        @Override
        public Values complete(Values given) {
            // This has the flags sent even if none is set.
            Values values = ActionHooks.super.complete(given).withDefault(COMMIT, false);
            values = values.has(MARK) ? values.withDefault(MARK_MASK, Numbers.MAX_U32) : values;
            values = values.has(LABELS) ? values.withDefault(LABELS_MASK, ALL_LABELS) : values;
            values = values.has(ADDRESS) ? values.withDefault(LAST_ADDRESS, values.require(ADDRESS)) : values;
            return values.has(PORT) ? values.withDefault(LAST_PORT, values.require(PORT)) : values;
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            boolean clears = values.get(CLEAR, false);
            if (clears || values.get(MARK_MASK, 0L) == 0) {
                values = values.with(MARK, null).with(MARK_MASK, null);
            }
            String mask = padded(values.get(LABELS_MASK, ""));
            values = clears || mask.equals(padded(""))
                    ? values.with(LABELS, null).with(LABELS_MASK, null)
                    : values.with(LABELS, padded(values.get(LABELS, ""))).with(LABELS_MASK, mask);
            return clears ? values.with(ZONE, null).with(HELPER, null) : values.withDefault(ZONE, 0L);
        }

        @Override
        public boolean indexPrecedesVerdict() {
            return true;
        }

        /** tc takes the address and the port only right after "nat src" or "nat dst". */
        @Override
        public List<String> words(Values given) {
            Values values = withoutDefaults(given);
            List<String> words = new ArrayList<>();
            for (Option<Boolean> flag : List.of(CLEAR, COMMIT, FORCE)) {
                words.addAll(OptionWords.valueWords(flag, values));
            }
            addOptions(List.of(ZONE, MARK, LABELS, HELPER), values, words);
            words.addAll(OptionWords.valueWords(NAT, values));
            words.addAll(translation(values));
            return words;
        }

        @Override
        public void print(Action action, Output out) {
            Values values = withoutDefaults(action.values());
            out.word("kind", "{}", action.kind());
            if (values.get(COMMIT, false)) {
                out.word("action", " {}", values.get(FORCE, false) ? "commit force" : "commit");
            } else if (values.get(CLEAR, false)) {
                out.word("action", " {}", "clear");
            }
            values.print(out, MARK);
            if (values.has(MARK_MASK)) {
                out.word("mark_mask", "/0x{}", Long.toHexString(values.require(MARK_MASK)));
            }
            values.print(out, ZONE);
            if (values.has(LABELS)) {
                out.word(
                        "label",
                        " label {}",
                        OptionWords.valueWords(LABELS, values).get(0));
            }
            values.print(out, HELPER);
            if (values.get(NAT, false)) {
                String translation = String.join(" ", translation(values));
                out.word("nat", translation.isEmpty() ? " nat" : " nat {}", translation);
            }
            out.text(" ");
            action.verdict().print(out);
            action.printUsers("\t ", out);
        }

        private static void checkTranslation(Values values, boolean setsOneUp, boolean hasSide) {
            boolean isBegun = setsOneUp || hasSide || values.has(ADDRESS) || values.has(PORT);
            if (isBegun && !(setsOneUp && hasSide && values.has(ADDRESS))) {
                throw new IllegalArgumentException(
                        "ct: the translation is incomplete; use \"nat src|dst addr ADDRESS\"");
            }
            if (values.has(LAST_ADDRESS)
                    && values.require(LAST_ADDRESS).size()
                            != values.require(ADDRESS).size()) {
                throw new IllegalArgumentException("ct: the range of addresses mixes IPv4 and IPv6; use one version");
            }
        }

        private static List<String> translation(Values values) {
            List<String> words = new ArrayList<>(OptionWords.valueWords(SIDE, values));
            addOptions(List.of(ADDRESS, PORT), values, words);
            return words;
        }

        private static void addOptions(List<Option<?>> options, Values values, List<String> words) {
            for (Option<?> option : options) {
                if (values.has(option)) {
                    words.add(option.name());
                    words.addAll(OptionWords.valueWords(option, values));
                }
            }
        }

        /** Without the masks that have all bits, and the ends of ranges of one. */
        private static Values withoutDefaults(Values values) {
            Values rest = without(MARK_MASK, Numbers.MAX_U32, values);
            rest = without(LABELS_MASK, ALL_LABELS, rest);
            rest = without(LAST_ADDRESS, values.get(ADDRESS), rest);
            return without(LAST_PORT, values.get(PORT), rest);
        }

        private static <T> Values without(Option<T> option, @Nullable T usual, Values values) {
            return Objects.equals(values.get(option), usual) ? values.with(option, null) : values;
        }

        private static String padded(String labels) {
            return labels + "0".repeat(ALL_LABELS.length() - labels.length());
        }
    }
}
