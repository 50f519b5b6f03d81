package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.FieldBuilder;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.MaskedBytes;

/** The keys for the outer headers of a packet that a tunnel device has unwrapped. */
final class TunnelKeys {
    private static final int TCA_FLOWER_KEY_ENC_KEY_ID = 26;
    private static final int TCA_FLOWER_KEY_ENC_IPV4_SRC = 27;
    private static final int TCA_FLOWER_KEY_ENC_IPV4_SRC_MASK = 28;
    private static final int TCA_FLOWER_KEY_ENC_IPV4_DST = 29;
    private static final int TCA_FLOWER_KEY_ENC_IPV4_DST_MASK = 30;
    private static final int TCA_FLOWER_KEY_ENC_IPV6_SRC = 31;
    private static final int TCA_FLOWER_KEY_ENC_IPV6_SRC_MASK = 32;
    private static final int TCA_FLOWER_KEY_ENC_IPV6_DST = 33;
    private static final int TCA_FLOWER_KEY_ENC_IPV6_DST_MASK = 34;
    private static final int TCA_FLOWER_KEY_ENC_UDP_DST_PORT = 45;
    private static final int TCA_FLOWER_KEY_ENC_UDP_DST_PORT_MASK = 46;
    private static final int TCA_FLOWER_KEY_ENC_IP_TOS = 80;
    private static final int TCA_FLOWER_KEY_ENC_IP_TOS_MASK = 81;
    private static final int TCA_FLOWER_KEY_ENC_IP_TTL = 82;
    private static final int TCA_FLOWER_KEY_ENC_IP_TTL_MASK = 83;

    final List<Field<?>> all = new ArrayList<>();

    private final Field<MaskedBytes> destination;
    private final Field<MaskedBytes> source;
    private final List<Field<?>> tunnelOptions;

    TunnelKeys(Declaration options) {
        destination = options.option(
                        "e[nc_dst_ip]",
                        MaskedAddress.IP,
                        KeyCodecs.ipAddress(
                                TCA_FLOWER_KEY_ENC_IPV4_DST,
                                TCA_FLOWER_KEY_ENC_IPV4_DST_MASK,
                                TCA_FLOWER_KEY_ENC_IPV6_DST,
                                TCA_FLOWER_KEY_ENC_IPV6_DST_MASK))
                .help("the tunnel's IP destination");
        source = options.option(
                        "enc_s[rc_ip]",
                        MaskedAddress.IP,
                        KeyCodecs.ipAddress(
                                TCA_FLOWER_KEY_ENC_IPV4_SRC,
                                TCA_FLOWER_KEY_ENC_IPV4_SRC_MASK,
                                TCA_FLOWER_KEY_ENC_IPV6_SRC,
                                TCA_FLOWER_KEY_ENC_IPV6_SRC_MASK))
                .help("the tunnel's IP source");
        all.addAll(List.of(
                destination,
                source,
                options.option(
                                "enc_k[ey_id]",
                                DECIMAL,
                                attribute(TCA_FLOWER_KEY_ENC_KEY_ID).u32().inNetworkOrder())
                        .help("the tunnel's key, such as VXLAN's network identifier"),
                options.option(
                                "enc_dst_p[ort]",
                                MaskedNumber.PORT,
                                TransportKeys.port(
                                        TCA_FLOWER_KEY_ENC_UDP_DST_PORT, TCA_FLOWER_KEY_ENC_UDP_DST_PORT_MASK))
                        .help("the tunnel's UDP destination port"),
                options.option(
                                "enc_t[os]",
                                MaskedNumber.IP_BYTE,
                                MaskedNumber.IP_BYTE.in(
                                        attribute(TCA_FLOWER_KEY_ENC_IP_TOS).u8(),
                                        attribute(TCA_FLOWER_KEY_ENC_IP_TOS_MASK)
                                                .u8()))
                        .help("the tunnel's type of service"),
                options.option(
                                "enc_tt[l]",
                                MaskedNumber.IP_BYTE,
                                MaskedNumber.IP_BYTE.in(
                                        attribute(TCA_FLOWER_KEY_ENC_IP_TTL).u8(),
                                        attribute(TCA_FLOWER_KEY_ENC_IP_TTL_MASK)
                                                .u8()))
                        .help("the tunnel's time to live")));
        tunnelOptions = List.of(
                declare(options, "g[eneve_opts]", TunnelFormat.GENEVE)
                        .help("Geneve's options, in hexadecimal and separated by commas"),
                declare(options, "vx[lan_opts]", TunnelFormat.VXLAN).help("VXLAN's group-based policy"),
                declare(options, "er[span_opts]", TunnelFormat.ERSPAN)
                        .help("ERSPAN's index in version 1, or its direction and hardware in version 2"),
                declare(options, "gtp_opts", TunnelFormat.GTP).help("GTP's type of PDU and QoS flow, in hexadecimal"),
                declare(options, "pfcp_opts", TunnelFormat.PFCP).help("PFCP's type and session, in hexadecimal"));
        all.addAll(tunnelOptions);
    }

    /** The kernel keeps one pair of addresses and one tunnel's options, and a second would overwrite the first. */
    void check(Values values) {
        MaskedBytes to = values.get(destination);
        MaskedBytes from = values.get(source);
        if (to != null && from != null && to.size() != from.size()) {
            throw new IllegalArgumentException(
                    "enc_dst_ip and enc_src_ip are of different versions of IP; leave one of them out");
        }
        Field<?> first = null;
        for (Field<?> key : tunnelOptions) {
            if (first != null && values.has(key)) {
                throw new IllegalArgumentException(
                        first.name() + " and " + key.name() + " are for different tunnels; leave one of them out");
            }
            first = values.has(key) ? key : first;
        }
    }

    private static FieldBuilder<List<TunnelOptions.Entry>> declare(
            Declaration options, String keyword, TunnelFormat format) {
        var unit = new TunnelOptions(format);
        return options.option(keyword, unit, unit);
    }
}
