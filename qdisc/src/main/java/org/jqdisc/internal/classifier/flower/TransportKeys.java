package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;

/** The keys for the header that follows IP's. */
final class TransportKeys {
    private static final int TCA_FLOWER_KEY_TCP_SRC = 18;
    private static final int TCA_FLOWER_KEY_TCP_DST = 19;
    private static final int TCA_FLOWER_KEY_UDP_SRC = 20;
    private static final int TCA_FLOWER_KEY_UDP_DST = 21;
    private static final int TCA_FLOWER_KEY_TCP_SRC_MASK = 35;
    private static final int TCA_FLOWER_KEY_TCP_DST_MASK = 36;
    private static final int TCA_FLOWER_KEY_UDP_SRC_MASK = 37;
    private static final int TCA_FLOWER_KEY_UDP_DST_MASK = 38;
    private static final int TCA_FLOWER_KEY_SCTP_SRC_MASK = 39;
    private static final int TCA_FLOWER_KEY_SCTP_DST_MASK = 40;
    private static final int TCA_FLOWER_KEY_SCTP_SRC = 41;
    private static final int TCA_FLOWER_KEY_SCTP_DST = 42;
    private static final int TCA_FLOWER_KEY_ICMPV4_CODE = 49;
    private static final int TCA_FLOWER_KEY_ICMPV4_CODE_MASK = 50;
    private static final int TCA_FLOWER_KEY_ICMPV4_TYPE = 51;
    private static final int TCA_FLOWER_KEY_ICMPV4_TYPE_MASK = 52;
    private static final int TCA_FLOWER_KEY_ICMPV6_CODE = 53;
    private static final int TCA_FLOWER_KEY_ICMPV6_CODE_MASK = 54;
    private static final int TCA_FLOWER_KEY_ICMPV6_TYPE = 55;
    private static final int TCA_FLOWER_KEY_ICMPV6_TYPE_MASK = 56;
    private static final int TCA_FLOWER_KEY_TCP_FLAGS = 71;
    private static final int TCA_FLOWER_KEY_TCP_FLAGS_MASK = 72;
    private static final int TCA_FLOWER_KEY_PORT_SRC_MIN = 87;
    private static final int TCA_FLOWER_KEY_PORT_SRC_MAX = 88;
    private static final int TCA_FLOWER_KEY_PORT_DST_MIN = 89;
    private static final int TCA_FLOWER_KEY_PORT_DST_MAX = 90;
    private static final int TCA_FLOWER_KEY_L2TPV3_SID = 105;
    private static final int TCA_FLOWER_KEY_SPI = 108;
    private static final int TCA_FLOWER_KEY_SPI_MASK = 109;

    final List<Field<?>> all = new ArrayList<>();

    /** The two lists have the destination first. */
    private final List<Option<Masked>> ports;

    private final List<Option<PortRange.Ends>> ranges;

    TransportKeys(Declaration options, Prerequisites keys, Field<Long> protocol) {
        Map<Long, Codec<Masked>> destination = Map.of(
                IpProtocol.TCP, port(TCA_FLOWER_KEY_TCP_DST, TCA_FLOWER_KEY_TCP_DST_MASK),
                IpProtocol.UDP, port(TCA_FLOWER_KEY_UDP_DST, TCA_FLOWER_KEY_UDP_DST_MASK),
                IpProtocol.SCTP, port(TCA_FLOWER_KEY_SCTP_DST, TCA_FLOWER_KEY_SCTP_DST_MASK));
        Map<Long, Codec<Masked>> source = Map.of(
                IpProtocol.TCP, port(TCA_FLOWER_KEY_TCP_SRC, TCA_FLOWER_KEY_TCP_SRC_MASK),
                IpProtocol.UDP, port(TCA_FLOWER_KEY_UDP_SRC, TCA_FLOWER_KEY_UDP_SRC_MASK),
                IpProtocol.SCTP, port(TCA_FLOWER_KEY_SCTP_SRC, TCA_FLOWER_KEY_SCTP_SRC_MASK));
        ports = List.of(
                options.option("dst_p[ort]", MaskedNumber.PORT, KeyCodecs.byProtocol(protocol, destination))
                        .help("the destination port of TCP, UDP or SCTP"),
                options.option("src_p[ort]", MaskedNumber.PORT, KeyCodecs.byProtocol(protocol, source))
                        .help("the source port"));
        var destinations = new PortRange(TCA_FLOWER_KEY_PORT_DST_MIN, TCA_FLOWER_KEY_PORT_DST_MAX);
        var sources = new PortRange(TCA_FLOWER_KEY_PORT_SRC_MIN, TCA_FLOWER_KEY_PORT_SRC_MAX);
        ranges = List.of(
                options.option("dst_port", destinations, destinations).help("a range of destination ports"),
                options.option("src_port", sources, sources).help("a range of source ports"));
        all.addAll(keys.need(Header.PORTS, ports.get(0), ports.get(1), ranges.get(0), ranges.get(1)));
        all.addAll(keys.needUnknownToTc(
                Header.TCP,
                options.option(
                                "t[cp_flags]",
                                MaskedNumber.TCP_FLAGS,
                                MaskedNumber.TCP_FLAGS.in(
                                        attribute(TCA_FLOWER_KEY_TCP_FLAGS)
                                                .u16()
                                                .inNetworkOrder(),
                                        attribute(TCA_FLOWER_KEY_TCP_FLAGS_MASK)
                                                .u16()
                                                .inNetworkOrder()))
                        .help("TCP's flags: FIN is 1, SYN 2, RST 4, PSH 8 and ACK 10")));
        declareIcmp(options, keys, protocol);
        all.addAll(keys.need(
                Header.L2TP,
                options.option(
                                "l2tpv3_sid",
                                DECIMAL,
                                attribute(TCA_FLOWER_KEY_L2TPV3_SID).u32().inNetworkOrder())
                        .help("the session of L2TPv3 over IP")));
        all.addAll(keys.need(
                Header.IPSEC,
                options.option(
                                "spi",
                                MaskedNumber.SPI,
                                MaskedNumber.SPI.in(
                                        attribute(TCA_FLOWER_KEY_SPI).u32().inNetworkOrder(),
                                        attribute(TCA_FLOWER_KEY_SPI_MASK).u32().inNetworkOrder()))
                        .help("the security parameter index of ESP or AH")));
    }

    static Codec<Masked> port(int value, int mask) {
        return MaskedNumber.PORT.in(
                attribute(value).u16().inNetworkOrder(), attribute(mask).u16().inNetworkOrder());
    }

    /** A port and a range share their keyword, and only this word, which follows it, tells them apart. */
    Option<?> meantBy(Option<?> typed, String word) {
        int end = ports.indexOf(typed);
        return end >= 0 && PortRange.isRange(word) ? ranges.get(end) : typed;
    }

    /** Whether this is a range beside a port of the same name, which tc's JSON would give one key twice. */
    boolean isSecondOfItsName(Field<?> key, Values values) {
        int end = ranges.indexOf(key);
        return end >= 0 && values.has(ports.get(end));
    }

    private void declareIcmp(Declaration options, Prerequisites keys, Field<Long> protocol) {
        Map<Long, Codec<Masked>> type = Map.of(
                IpProtocol.ICMP, icmp(TCA_FLOWER_KEY_ICMPV4_TYPE, TCA_FLOWER_KEY_ICMPV4_TYPE_MASK),
                IpProtocol.ICMPV6, icmp(TCA_FLOWER_KEY_ICMPV6_TYPE, TCA_FLOWER_KEY_ICMPV6_TYPE_MASK));
        Map<Long, Codec<Masked>> code = Map.of(
                IpProtocol.ICMP, icmp(TCA_FLOWER_KEY_ICMPV4_CODE, TCA_FLOWER_KEY_ICMPV4_CODE_MASK),
                IpProtocol.ICMPV6, icmp(TCA_FLOWER_KEY_ICMPV6_CODE, TCA_FLOWER_KEY_ICMPV6_CODE_MASK));
        all.addAll(keys.need(
                Header.ICMP,
                options.option("ty[pe]", MaskedNumber.ICMP_BYTE, KeyCodecs.byProtocol(protocol, type))
                        .json("icmp_type")
                        .help("the type of an ICMP or ICMPv6 message"),
                options.option("co[de]", MaskedNumber.ICMP_BYTE, KeyCodecs.byProtocol(protocol, code))
                        .json("icmp_code")
                        .help("the code of an ICMP or ICMPv6 message")));
    }

    private static Codec<Masked> icmp(int value, int mask) {
        return MaskedNumber.ICMP_BYTE.in(attribute(value).u8(), attribute(mask).u8());
    }
}
