package org.jqdisc.internal.classifier.flower;

import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.valuetype.Scalar;

/** A header that a filter must say its packets have, or the kernel ignores the keys for its fields. */
enum Header {
    VLAN("a VLAN tag", Layer.FIRST_TAG, Layers.ETH_P_8021Q, Layers.ETH_P_8021AD),
    CVLAN("a second VLAN tag", Layer.SECOND_TAG, Layers.ETH_P_8021Q, Layers.ETH_P_8021AD),
    PPPOE("a PPPoE session", Layer.LINK, Layers.ETH_P_PPP_SES),
    ARP("ARP", Layer.LINK, Layers.ETH_P_ARP, Layers.ETH_P_RARP),
    CFM("CFM", Layer.LINK, Layers.ETH_P_CFM),
    MPLS("MPLS", Layer.NETWORK, Layers.ETH_P_MPLS_UC, Layers.ETH_P_MPLS_MC),
    IP("IP", Layer.NETWORK, Layers.ETH_P_IP, Layers.ETH_P_IPV6),
    IPV4("IPv4", Layer.NETWORK, Layers.ETH_P_IP),
    IPV6("IPv6", Layer.NETWORK, Layers.ETH_P_IPV6),
    PORTS("a protocol with ports", Layer.TRANSPORT, IpProtocol.TCP, IpProtocol.UDP, IpProtocol.SCTP),
    TCP("TCP", Layer.TRANSPORT, IpProtocol.TCP),
    ICMP("ICMP", Layer.TRANSPORT, IpProtocol.ICMP, IpProtocol.ICMPV6),
    L2TP("L2TP", Layer.TRANSPORT, IpProtocol.L2TP),
    IPSEC("IPsec", Layer.TRANSPORT, IpProtocol.ESP, IpProtocol.AH);

    private enum Layer {
        FIRST_TAG,
        SECOND_TAG,
        LINK,
        NETWORK,
        TRANSPORT
    }

    /** The word that names the protocol after no tag, one and two. */
    private static final List<String> PROTOCOL_KEYWORDS = List.of("protocol", "vlan_ethtype", "cvlan_ethtype");

    private final String description;
    private final Layer layer;

    @SuppressWarnings("ImmutableEnumChecker") // Nothing changes it.
    private final long[] protocols;

    Header(String description, Layer layer, long... protocols) {
        this.description = description;
        this.layer = layer;
        this.protocols = protocols;
    }

    boolean isIn(Layers layers) {
        if (layer == Layer.FIRST_TAG || layer == Layer.SECOND_TAG) {
            return layers.tags() > (layer == Layer.FIRST_TAG ? 0 : 1);
        }
        return isNamedBy(
                layer == Layer.LINK ? layers.link() : layer == Layer.NETWORK ? layers.network() : layers.transport());
    }

    boolean isNamedBy(long number) {
        for (long protocol : protocols) {
            if (protocol == number) {
                return true;
            }
        }
        return false;
    }

    /** Says that {@code subject} lacks this header, and how to name it. */
    String complaint(String subject, Layers layers) {
        return subject + " needs " + description + "; use " + remedy(layers);
    }

    private String remedy(Layers layers) {
        String keyword = keyword(layers);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < protocols.length; i++) {
            Scalar<Long> names = layer == Layer.TRANSPORT ? IpProtocol.UNIT : EtherTypes.UNIT;
            text.append(i == 0 ? "" : i == protocols.length - 1 ? " or " : ", ");
            text.append(Printable.quote(keyword + " " + names.word(protocols[i])));
        }
        text.append(keyword.equals(PROTOCOL_KEYWORDS.get(0)) ? " before \"flower\"" : "");
        Header outer = layer == Layer.TRANSPORT ? IP : layer == Layer.SECOND_TAG ? VLAN : null;
        return outer == null || outer.isIn(layers) ? text.toString() : text + ", with " + outer.remedy(layers);
    }

    private String keyword(Layers layers) {
        return switch (layer) {
            case FIRST_TAG -> PROTOCOL_KEYWORDS.get(0);
            case SECOND_TAG -> PROTOCOL_KEYWORDS.get(1);
            case LINK -> PROTOCOL_KEYWORDS.get(layers.tags());
            case NETWORK -> PPPOE.isIn(layers) ? "ppp_proto" : PROTOCOL_KEYWORDS.get(layers.tags());
            case TRANSPORT -> "ip_proto";
        };
    }
}
