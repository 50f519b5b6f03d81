package org.jqdisc.internal.classifier.flower;

/**
 * What a filter says about the headers of its packets, which decides the keys that the kernel heeds.
 *
 * @param tags how many VLAN tags are known to be there, up to two
 * @param link the Ethernet protocol that follows them
 * @param network the same, or under PPPoE the Ethernet protocol that stands for what PPP carries
 * @param transport the IP protocol
 */
record Layers(int tags, long link, long network, long transport) {
    static final long UNKNOWN = -1;

    static final long ETH_P_IP = 0x0800;
    static final long ETH_P_ARP = 0x0806;
    static final long ETH_P_RARP = 0x8035;
    static final long ETH_P_8021Q = 0x8100;
    static final long ETH_P_IPV6 = 0x86DD;
    static final long ETH_P_MPLS_UC = 0x8847;
    static final long ETH_P_MPLS_MC = 0x8848;
    static final long ETH_P_PPP_SES = 0x8864;
    static final long ETH_P_8021AD = 0x88A8;
    static final long ETH_P_CFM = 0x8902;
}
