package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.Style;

/** The keys for the header of IPv4 and IPv6. */
final class NetworkKeys {
    private static final int TCA_FLOWER_KEY_IP_PROTO = 9;
    private static final int TCA_FLOWER_KEY_IPV4_SRC = 10;
    private static final int TCA_FLOWER_KEY_IPV4_SRC_MASK = 11;
    private static final int TCA_FLOWER_KEY_IPV4_DST = 12;
    private static final int TCA_FLOWER_KEY_IPV4_DST_MASK = 13;
    private static final int TCA_FLOWER_KEY_IPV6_SRC = 14;
    private static final int TCA_FLOWER_KEY_IPV6_SRC_MASK = 15;
    private static final int TCA_FLOWER_KEY_IPV6_DST = 16;
    private static final int TCA_FLOWER_KEY_IPV6_DST_MASK = 17;
    private static final int TCA_FLOWER_KEY_IP_TOS = 73;
    private static final int TCA_FLOWER_KEY_IP_TOS_MASK = 74;
    private static final int TCA_FLOWER_KEY_IP_TTL = 75;
    private static final int TCA_FLOWER_KEY_IP_TTL_MASK = 76;

    final Field<Long> protocol;
    final List<Field<?>> serviceAndLifetime;
    final List<Field<MaskedBytes>> addresses;

    NetworkKeys(Declaration options, Prerequisites keys) {
        protocol = options.option(
                        "ip_p[roto]",
                        IpProtocol.UNIT,
                        attribute(TCA_FLOWER_KEY_IP_PROTO).u8())
                .help("the protocol that IP carries; a number is hexadecimal, so that UDP is 11");
        keys.need(Header.IP, protocol);
        serviceAndLifetime = keys.needUnknownToTc(
                Header.IP,
                options.option(
                                "ip_t[os]",
                                MaskedNumber.IP_BYTE,
                                MaskedNumber.IP_BYTE.in(
                                        attribute(TCA_FLOWER_KEY_IP_TOS).u8(),
                                        attribute(TCA_FLOWER_KEY_IP_TOS_MASK).u8()))
                        .help("IPv4's type of service or IPv6's traffic class: the DSCP times 4, plus the ECN bits"),
                options.option(
                                "ip_tt[l]",
                                MaskedNumber.IP_BYTE,
                                MaskedNumber.IP_BYTE.in(
                                        attribute(TCA_FLOWER_KEY_IP_TTL).u8(),
                                        attribute(TCA_FLOWER_KEY_IP_TTL_MASK).u8()))
                        .help("IPv4's time to live or IPv6's hop limit"));
        addresses = List.of(
                options.option(
                                "dst_i[p]",
                                MaskedAddress.IP,
                                KeyCodecs.ipAddress(
                                        TCA_FLOWER_KEY_IPV4_DST,
                                        TCA_FLOWER_KEY_IPV4_DST_MASK,
                                        TCA_FLOWER_KEY_IPV6_DST,
                                        TCA_FLOWER_KEY_IPV6_DST_MASK))
                        .help("the IP destination"),
                options.option(
                                "src_i[p]",
                                MaskedAddress.IP,
                                KeyCodecs.ipAddress(
                                        TCA_FLOWER_KEY_IPV4_SRC,
                                        TCA_FLOWER_KEY_IPV4_SRC_MASK,
                                        TCA_FLOWER_KEY_IPV6_SRC,
                                        TCA_FLOWER_KEY_IPV6_SRC_MASK))
                        .help("the IP source"));
    }

    /** Checks that each value is for the filter's version of IP. "default" is an address of either. */
    Values complete(Values given, Layers layers) {
        Values values = given;
        for (Field<MaskedBytes> key : addresses) {
            MaskedBytes address = given.get(key);
            Header version = address == null || Address.of(address) == Address.IPV4 ? Header.IPV4 : Header.IPV6;
            if (address == null || version.isIn(layers)) {
                continue;
            }
            if (address.prefixLength() != 0 || !Header.IPV6.isIn(layers)) {
                throw Prerequisites.refusal(
                        key, version.complaint(key.name() + " " + MaskedAddress.IP.text(address, Style.PLAIN), layers));
            }
            values = values.with(key, MaskedBytes.prefix(new byte[Address.IPV6.size()], 0));
        }
        if (isIcmpOfOtherVersion(layers.network(), layers.transport())) {
            throw Prerequisites.refusal(
                    protocol,
                    "each version of IP has an ICMP of its own; use \"ip_proto "
                            + (Header.IPV4.isIn(layers) ? "icmp" : "icmpv6") + "\"");
        }
        return values;
    }

    static boolean isIcmpOfOtherVersion(long network, long transport) {
        return (network == Layers.ETH_P_IP && transport == IpProtocol.ICMPV6)
                || (network == Layers.ETH_P_IPV6 && transport == IpProtocol.ICMP);
    }
}
