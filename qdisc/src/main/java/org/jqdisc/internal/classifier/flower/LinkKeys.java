package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.valuetype.ProtocolNames;

/** The keys for what comes before the network header: Ethernet, its VLAN tags, and PPPoE. */
final class LinkKeys {
    private static final int TCA_FLOWER_KEY_ETH_DST = 4;
    private static final int TCA_FLOWER_KEY_ETH_DST_MASK = 5;
    private static final int TCA_FLOWER_KEY_ETH_SRC = 6;
    private static final int TCA_FLOWER_KEY_ETH_SRC_MASK = 7;
    private static final int TCA_FLOWER_KEY_VLAN_ID = 23;
    private static final int TCA_FLOWER_KEY_VLAN_PRIO = 24;
    private static final int TCA_FLOWER_KEY_VLAN_ETH_TYPE = 25;
    private static final int TCA_FLOWER_KEY_CVLAN_ID = 77;
    private static final int TCA_FLOWER_KEY_CVLAN_PRIO = 78;
    private static final int TCA_FLOWER_KEY_CVLAN_ETH_TYPE = 79;
    private static final int TCA_FLOWER_KEY_NUM_OF_VLANS = 102;
    private static final int TCA_FLOWER_KEY_PPPOE_SID = 103;
    private static final int TCA_FLOWER_KEY_PPP_PROTO = 104;

    private static final ProtocolNames PPP_PROTOCOLS =
            new ProtocolNames("a PPP protocol; use ip, ipv6, mpls_uc, mpls_mc, lcp or a number such as 0xc021", """
            ip 0021 at 0029 ipx 002b vjc_comp 002d vjc_uncomp 002f mp 003d ipv6 0057 compfrag 00fb comp 00fd
            mpls_uc 0281 mpls_mc 0283 ipcp 8021 atcp 8029 ipxcp 802b ipv6cp 8057 ccpfrag 80fb ccp 80fd mplscp 80fd
            lcp c021 pap c023 lqr c025 chap c223 cbcp c029 ipv4 0021""");

    /** The PPP protocols that the kernel looks into. */
    private static final Map<Long, Long> ETHER_TYPES_IN_PPP = Map.of(
            0x21L,
            Layers.ETH_P_IP,
            0x57L,
            Layers.ETH_P_IPV6,
            0x281L,
            Layers.ETH_P_MPLS_UC,
            0x283L,
            Layers.ETH_P_MPLS_MC);

    final List<Field<?>> tags = new ArrayList<>();
    final List<Field<?>> addresses;
    final List<Field<?>> pppoe;

    private final Field<Long> tagCount;
    private final Field<Long> afterFirstTag;
    private final Field<Long> afterSecondTag;
    private final Field<Long> session;
    private final Field<Long> pppProtocol;

    LinkKeys(Declaration options, Prerequisites keys) {
        addresses = declareAddresses(options);
        tagCount = options.option(
                        "num_of_vlans",
                        DECIMAL,
                        attribute(TCA_FLOWER_KEY_NUM_OF_VLANS).u8())
                .help("how many VLAN tags the frame has");
        Field<Long> id = options.option(
                        "vl[an_id]", DECIMAL, attribute(TCA_FLOWER_KEY_VLAN_ID).u16())
                .upTo("4095")
                .help("the VLAN of the outer tag");
        Field<Long> priority = options.option(
                        "vlan_p[rio]",
                        DECIMAL,
                        attribute(TCA_FLOWER_KEY_VLAN_PRIO).u8())
                .upTo("7")
                .help("the priority in the outer tag");
        afterFirstTag = options.option(
                        "vlan_e[thtype]",
                        EtherTypes.UNIT,
                        attribute(TCA_FLOWER_KEY_VLAN_ETH_TYPE).u16().inNetworkOrder())
                .help("the protocol that follows the outer tag");
        Field<Long> innerId = options.option(
                        "cv[lan_id]",
                        DECIMAL,
                        attribute(TCA_FLOWER_KEY_CVLAN_ID).u16())
                .upTo("4095")
                .help("the VLAN of the second tag");
        Field<Long> innerPriority = options.option(
                        "cvlan_p[rio]",
                        DECIMAL,
                        attribute(TCA_FLOWER_KEY_CVLAN_PRIO).u8())
                .upTo("7")
                .help("the priority in the second tag");
        afterSecondTag = options.option(
                        "cvlan_e[thtype]",
                        EtherTypes.UNIT,
                        attribute(TCA_FLOWER_KEY_CVLAN_ETH_TYPE).u16().inNetworkOrder())
                .help("the protocol that follows the second tag");
        session = options.option(
                        "pppoe_sid",
                        DECIMAL,
                        attribute(TCA_FLOWER_KEY_PPPOE_SID).u16().inNetworkOrder())
                .help("the PPPoE session");
        pppProtocol = options.option(
                        "ppp_proto",
                        PPP_PROTOCOLS,
                        attribute(TCA_FLOWER_KEY_PPP_PROTO).u16().inNetworkOrder())
                .help("the protocol that the PPPoE session carries");
        tags.add(tagCount);
        tags.addAll(keys.need(Header.VLAN, id, priority, afterFirstTag));
        tags.addAll(keys.need(Header.CVLAN, innerId, innerPriority, afterSecondTag));
        pppoe = keys.need(Header.PPPOE, session, pppProtocol);
    }

    /** Follows the protocols inwards from the filter's own, as the kernel does. */
    Layers layers(Values values, long protocol, long transport) {
        long count = values.get(tagCount, 0L);
        int known = 0;
        long link = protocol;
        while (known < 2 && (count > known || Header.VLAN.isNamedBy(link))) {
            link = values.get(known == 0 ? afterFirstTag : afterSecondTag, Layers.UNKNOWN);
            known++;
        }
        long network = Header.PPPOE.isNamedBy(link)
                ? ETHER_TYPES_IN_PPP.getOrDefault(values.get(pppProtocol, Layers.UNKNOWN), Layers.UNKNOWN)
                : link;
        return new Layers(known, link, network, transport);
    }

    /** The kernel's report omits or overwrites that PPPoE follows the tags, but PPPoE's own keys imply it. */
    Values withImpliedPppoe(Values reported, Layers layers) {
        boolean implied = layers.tags() > 0 && (reported.has(session) || reported.has(pppProtocol));
        return implied
                ? reported.with(layers.tags() == 1 ? afterFirstTag : afterSecondTag, Layers.ETH_P_PPP_SES)
                : reported;
    }

    /** Leaves out what cannot be relied on in a report, for the same reason. */
    Values withoutImpliedPppoe(Values given) {
        Values values = given.has(pppProtocol) ? given.with(afterSecondTag, null) : given;
        for (Field<Long> protocol : List.of(afterFirstTag, afterSecondTag)) {
            values =
                    Header.PPPOE.isNamedBy(values.get(protocol, Layers.UNKNOWN)) ? values.with(protocol, null) : values;
        }
        return values;
    }

    private static List<Field<?>> declareAddresses(Declaration options) {
        return List.of(
                options.option(
                                "d[st_mac]",
                                MaskedAddress.MAC,
                                KeyCodecs.address(Address.MAC, TCA_FLOWER_KEY_ETH_DST, TCA_FLOWER_KEY_ETH_DST_MASK))
                        .help("the Ethernet destination; a mask is an address or a number of bits"),
                options.option(
                                "sr[c_mac]",
                                MaskedAddress.MAC,
                                KeyCodecs.address(Address.MAC, TCA_FLOWER_KEY_ETH_SRC, TCA_FLOWER_KEY_ETH_SRC_MASK))
                        .help("the Ethernet source"));
    }
}
