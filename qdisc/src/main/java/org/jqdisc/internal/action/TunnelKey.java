package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.Display.Omit;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.SingleAddress;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/** Tells a tunnel device in external mode which outer header to give a packet, or takes that from one that has arrived. */
final class TunnelKey {
    private static final AttributePath TCA_TUNNEL_KEY_TM = attribute(1);
    private static final AttributePath TCA_TUNNEL_KEY_PARMS = AttributePath.struct(2, 24);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_IPV4_SRC = attribute(3);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_IPV4_DST = attribute(4);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_IPV6_SRC = attribute(5);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_IPV6_DST = attribute(6);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_KEY_ID = attribute(7);
    private static final int TCA_TUNNEL_KEY_PAD = 8;
    private static final AttributePath TCA_TUNNEL_KEY_ENC_DST_PORT = attribute(9);
    private static final AttributePath TCA_TUNNEL_KEY_NO_CSUM = attribute(10);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_TOS = attribute(12);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_TTL = attribute(13);
    private static final AttributePath TCA_TUNNEL_KEY_NO_FRAG = attribute(14);

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_TUNNEL_KEY_PAD), new Irregular());

    private static final DeclaredField<MaskedBytes> SOURCE = OPTIONS.option(
                    "sr[c_ip]",
                    SingleAddress.IP,
                    AddressCodec.ip(TCA_TUNNEL_KEY_ENC_IPV4_SRC, TCA_TUNNEL_KEY_ENC_IPV6_SRC))
            .shown("\n\tsrc_ip {}")
            .help("the outer source");
    private static final DeclaredField<MaskedBytes> DESTINATION = OPTIONS.option(
                    "d[st_ip]",
                    SingleAddress.IP,
                    AddressCodec.ip(TCA_TUNNEL_KEY_ENC_IPV4_DST, TCA_TUNNEL_KEY_ENC_IPV6_DST))
            .shown("\n\tdst_ip {}")
            .help("the outer destination");
    private static final Option<Long> ID = OPTIONS.option(
                    "i[d]", DECIMAL, TCA_TUNNEL_KEY_ENC_KEY_ID.u32().inNetworkOrder())
            .shown("\n\tkey_id {}")
            .json("key_id")
            .help("the tunnel's key, such as a VNI");
    private static final Option<Long> PORT = OPTIONS.option(
                    "dst_p[ort]", DECIMAL, TCA_TUNNEL_KEY_ENC_DST_PORT.u16().inNetworkOrder())
            .shown("\n\tdst_port {}")
            .help("the outer UDP port");
    private static final Option<List<TunnelKeyOptions.Geneve>> GENEVE = OPTIONS.option(
                    "g[eneve_opts]", TunnelKeyOptions.GENEVE, TunnelKeyOptions.GENEVE)
            .help("the options of a Geneve header, in hexadecimal");
    private static final Option<Long> VXLAN = OPTIONS.option("v[xlan_opts]", NUMBER, TunnelKeyOptions.VXLAN_GBP)
            .help("the group policy of a VXLAN header");
    private static final Option<TunnelKeyOptions.Erspan> ERSPAN = OPTIONS.option(
                    "e[rspan_opts]", TunnelKeyOptions.ERSPAN, TunnelKeyOptions.ERSPAN)
            .help("the fields of an ERSPAN header; version 1 has the index, and version 2 the last two");
    private static final Option<Long> TOS = OPTIONS.option("t[os]", Count.MASK, TCA_TUNNEL_KEY_ENC_TOS.u8())
            .shown("\n\ttos {}")
            .omit(Omit.ZERO)
            .help("the outer type of service");
    private static final Option<Long> TTL = OPTIONS.option("tt[l]", DECIMAL, TCA_TUNNEL_KEY_ENC_TTL.u8())
            .shown("\n\tttl {}")
            .omit(Omit.ZERO)
            .help("the outer time to live");
    private static final Option<String> CHECKSUM = OPTIONS.keywords(
                    "flag", Choice.of("csum", "c[sum]", 0).or("nocsum", "n[ocsum]", 1), TCA_TUNNEL_KEY_NO_CSUM.u8())
            .sentByDefault("csum")
            .shown("\n\t{}")
            .help("whether the outer UDP header has a checksum");
    private static final Option<Boolean> NO_FRAGMENTS = OPTIONS.flag("nofrag", "", TCA_TUNNEL_KEY_NO_FRAG.presence())
            .shown("\t{}")
            .help("set the outer header's flag \"don't fragment\"");
    private static final Operation OPERATION = new Operation(
            "tunnel_key",
            OPTIONS.keywords(
                            "mode",
                            Choice.of("set", "s[et]", 1).or("unset", "u[nset]", 2),
                            TCA_TUNNEL_KEY_PARMS.u32(20))
                    .shown(" {}")
                    .help("attach what the other options say, or remove what is attached"));
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_TUNNEL_KEY_PARMS, TCA_TUNNEL_KEY_TM, OPTIONS);

    static {
        OPERATION.needs(SOURCE, "set");
        OPERATION.needs(DESTINATION, "set");
        OPTIONS.excludes(GENEVE, VXLAN);
        OPTIONS.excludes(GENEVE, ERSPAN);
        OPTIONS.excludes(VXLAN, ERSPAN);
    }

    static final ActionSpec KIND = ActionSpec.of("tunnel_key", """
    tunnel_key set src_ip ADDRESS dst_ip ADDRESS [id N] [dst_port N] [tos N] [ttl N] [csum|nocsum] [nofrag]
      [geneve_opts CLASS:TYPE:DATA,... | vxlan_opts N | erspan_opts VERSION:INDEX:DIR:HWID] [VERDICT]
    tunnel_key unset [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private TunnelKey() {}

    private static final class Irregular implements ActionHooks {
        /** As in tc, a tos or ttl that is not decimal is read as hexadecimal. */
        @Override
        public @Nullable Values parse(Words words, Values values) {
            OPERATION.refuseSecond(words, values);
            Option<Long> option = words.take("t[os]") ? TOS : words.take("tt[l]") ? TTL : null;
            if (option == null) {
                return null;
            }
            boolean decimal = true;
            for (char digit : words.peek().toCharArray()) {
                decimal &= digit >= '0' && digit <= '9';
            }
            return values.with(option, Numbers.take(option.name(), decimal ? DECIMAL : HEXADECIMAL, 0xFF, words));
        }

        @Override
        public void check(Values values) {
            OPERATION.check(values);
            if (OPERATION.isAnyOf(values, "set")
                    && values.require(SOURCE).size()
                            != values.require(DESTINATION).size()) {
                throw new IllegalArgumentException("tunnel_key: src_ip and dst_ip mix IPv4 and IPv6; use one version");
            }
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            for (Option<Long> option : List.of(PORT, TOS, TTL)) {
                values = values.get(option, 0L) == 0 ? values.with(option, null) : values;
            }
            if (values.has(VXLAN)) {
                values = values.with(VXLAN, values.require(VXLAN) & TunnelKeyOptions.VXLAN_GBP_MASK);
            }
            if (values.has(ERSPAN)) {
                values = values.with(ERSPAN, values.require(ERSPAN).asReported());
            }
            return OPERATION.isAnyOf(values, "set") ? values : OPERATION.withoutOptions(values);
        }

        @Override
        public List<String> words(Values values) {
            List<String> words = new ArrayList<>(OptionWords.valueWords(OPERATION.option(), values));
            words.addAll(OptionWords.write(values.with(OPERATION.option(), null)));
            return words;
        }

        @Override
        public void print(Values values, Output out) {
            values.print(out, OPERATION.option(), SOURCE, DESTINATION, ID, PORT);
            if (values.has(GENEVE)) {
                TunnelKeyOptions.printGeneve(values.require(GENEVE), out);
            }
            if (values.has(VXLAN)) {
                TunnelKeyOptions.printNumbers("vxlan_opts", List.of("gbp"), List.of(values.require(VXLAN)), out);
            }
            if (values.has(ERSPAN)) {
                values.require(ERSPAN).print(out);
            }
            if (OPERATION.isAnyOf(values, "set")) {
                values.withDefault(NO_FRAGMENTS, false).print(out, CHECKSUM, NO_FRAGMENTS, TOS, TTL);
            }
        }
    }
}
