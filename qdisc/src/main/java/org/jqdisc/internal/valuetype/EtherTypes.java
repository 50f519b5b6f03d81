package org.jqdisc.internal.valuetype;

import org.jqdisc.internal.text.Words;

/** tc's names for Ethernet protocol numbers. */
public final class EtherTypes {
    public static final ProtocolNames UNIT =
            new ProtocolNames("an Ethernet protocol; use ip, ipv6, arp, 802.1Q, all or a number such as 0x88cc", """
            all 0003 ip 0800 ipv6 86dd arp 0806 802.1Q 8100 802.1ad 88a8 ipv4 0800 mpls_uc 8847 mpls_mc 8848
            ppp_disc 8863 ppp_ses 8864 LLDP 88cc rarp 8035 teb 6558 cfm 8902 tipc 88ca aoe 88a2 profinet 8892
            ethercat 88a4 802_3 0001 ax25 0002 802_2 0004 snap 0005 ddcmp 0006 wan_ppp 0007 ppp_mp 0008
            localtalk 0009 can 000c ppptalk 0010 tr_802_2 0011 mobitex 0015 control 0016 irda 0017 econet 0018
            loop 0060 pup 0200 pupat 0201 x25 0805 bpq 08ff ieeepup 0a00 ieeepupat 0a01 dec 6000 dna_dl 6001
            dna_rc 6002 dna_rt 6003 lat 6004 diag 6005 cust 6006 sca 6007 atalk 809b aarp 80f3 ipx 8137
            atmmpoa 884c atmfate 8884""");

    private EtherTypes() {}

    public static int take(Words words) {
        return UNIT.parse(words.argument("a protocol, such as ip")).intValue();
    }

    /** The word that {@link #take} reads as this number. */
    public static String word(int number) {
        return UNIT.word((long) number);
    }

    public static String text(int number) {
        return UNIT.text((long) number, Style.PLAIN);
    }
}
