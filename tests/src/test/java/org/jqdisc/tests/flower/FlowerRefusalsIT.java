package org.jqdisc.tests.flower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A wrong flower filter is refused with cause and remedy, and the kernel takes it once the remedy is followed. */
class FlowerRefusalsIT {
    record Refusal(String wrong, String complaint, String mended) {}

    /** Each case has three lines, as in {@link Refusal}. */
    private static final String CASES = """
            flower dst_ip 192.0.2.1
            dst_ip 192.0.2.1 needs IPv4; use "protocol ip" before "flower"
            protocol ip flower dst_ip 192.0.2.1

            protocol ip flower src_ip 2001:db8::/32
            src_ip 2001:db8::/32 needs IPv6; use "protocol ipv6" before "flower"
            protocol ipv6 flower src_ip 2001:db8::/32

            protocol 802.1Q flower dst_ip 192.0.2.1
            dst_ip 192.0.2.1 needs IPv4; use "vlan_ethtype ip"
            protocol 802.1Q flower dst_ip 192.0.2.1 vlan_ethtype ip

            flower num_of_vlans 2 ip_ttl 1
            ip_ttl needs IP; use "cvlan_ethtype ip" or "cvlan_ethtype ipv6"
            flower num_of_vlans 2 ip_ttl 1 cvlan_ethtype ipv6

            protocol ppp_ses flower mpls_label 3
            mpls_label needs MPLS; use "ppp_proto mpls_uc" or "ppp_proto mpls_mc"
            protocol ppp_ses flower mpls_label 3 ppp_proto mpls_mc

            flower ip_proto tcp
            ip_proto needs IP; use "protocol ip" or "protocol ipv6" before "flower"
            protocol ipv6 flower ip_proto tcp

            protocol ip flower dst_port 80
            dst_port needs a protocol with ports; use "ip_proto tcp", "ip_proto udp" or "ip_proto sctp"
            protocol ip flower dst_port 80 ip_proto sctp

            flower tcp_flags 2
            tcp_flags needs TCP; use "ip_proto tcp", with "protocol ip" or "protocol ipv6" before "flower"
            protocol ip flower tcp_flags 2 ip_proto tcp

            protocol ip flower type 8
            type needs ICMP; use "ip_proto icmp" or "ip_proto icmpv6"
            protocol ip flower type 8 ip_proto icmp

            protocol ipv6 flower ip_proto icmp
            each version of IP has an ICMP of its own; use "ip_proto icmpv6"
            protocol ipv6 flower ip_proto icmpv6

            protocol ip flower ip_proto udp l2tpv3_sid 1
            l2tpv3_sid needs L2TP; use "ip_proto l2tp"
            protocol ip flower ip_proto l2tp l2tpv3_sid 1

            protocol ip flower ip_proto udp spi 1
            spi needs IPsec; use "ip_proto esp" or "ip_proto ah"
            protocol ip flower ip_proto ah spi 1

            protocol ip flower vlan_id 1
            vlan_id needs a VLAN tag; use "protocol 802.1Q" or "protocol 802.1ad" before "flower"
            protocol 802.1ad flower vlan_id 1

            protocol 802.1ad flower cvlan_prio 1
            cvlan_prio needs a second VLAN tag; use "vlan_ethtype 802.1Q" or "vlan_ethtype 802.1ad"
            protocol 802.1ad flower cvlan_prio 1 vlan_ethtype 802.1Q

            flower pppoe_sid 1
            pppoe_sid needs a PPPoE session; use "protocol ppp_ses" before "flower"
            protocol ppp_ses flower pppoe_sid 1

            protocol ip flower arp_sha 02:00:00:00:00:01
            arp_sha needs ARP; use "protocol arp" or "protocol rarp" before "flower"
            protocol rarp flower arp_sha 02:00:00:00:00:01

            flower cfm op 1
            cfm needs CFM; use "protocol cfm" before "flower"
            protocol cfm flower cfm op 1

            protocol cfm flower cfm
            cfm: the command ends too soon; add "mdl LEVEL" or "op OPCODE" after "cfm"
            protocol cfm flower cfm mdl 7

            protocol 802.1Q flower vlan_id 4096
            vlan_id: 4096 is out of range; use 0 to 4095
            protocol 802.1Q flower vlan_id 4095

            protocol ip flower ip_proto gre
            ip_proto: "gre" is not an IP protocol; use tcp, udp, sctp, icmp, icmpv6, l2tp, esp, ah or a hexadecimal number up to ff
            protocol ip flower ip_proto 2f

            protocol ppp_ses flower ppp_proto arp
            ppp_proto: "arp" is not a PPP protocol; use ip, ipv6, mpls_uc, mpls_mc, lcp or a number such as 0xc021
            protocol ppp_ses flower ppp_proto 0xc021

            protocol ipv6 flower dst_ip 1::2::3
            dst_ip: "1::2::3" is not an IPv6 network; use one such as 2001:db8::/32
            protocol ipv6 flower dst_ip 2001:db8::/32

            flower dst_mac 02:00:5e
            dst_mac: "02:00:5e" is not a MAC address; use one such as 02:00:5e:10:00:01
            flower dst_mac 02:00:5e:10:00:01

            protocol ip flower ip_proto tcp dst_port 90-80
            dst_port: the range "90-80" does not rise; use "80-90"
            protocol ip flower ip_proto tcp dst_port 80-90

            protocol ip flower ip_proto tcp src_port 80-80
            src_port: the range "80-80" does not rise; use "80"
            protocol ip flower ip_proto tcp src_port 80

            protocol ip flower ip_proto tcp tcp_flags 2/ffff
            tcp_flags: mask: "ffff" is out of range; use 0 to 0xfff
            protocol ip flower ip_proto tcp tcp_flags 2/0xfff

            protocol mpls_uc flower mpls lse depth 2 mpls_ttl 9
            mpls and mpls_ttl exclude each other; write the latter as "lse depth 1 ttl NUMBER" after "mpls"
            protocol mpls_uc flower mpls lse depth 2 lse depth 1 ttl 9

            protocol mpls_uc flower mpls lse label 2
            mpls: depth is required; add "depth NUMBER"
            protocol mpls_uc flower mpls lse label 2 depth 7

            flower ip_flags df
            ip_flags: "df" is not a flag; use frag or firstfrag, with "no" in front for the opposite
            flower ip_flags nofrag

            flower ct_state est
            ct_state: "est" is not a list of states; put + or - before each of trk, new, est, rel, inv, rpl that matters, as in +trk+est
            flower ct_state +trk+est

            flower ct_state +est
            ct_state: only a tracked packet has a state; add +trk
            flower ct_state +est+trk

            flower ct_state +trk+new+rpl
            ct_state: a new connection is not established and has no reply; leave out +new
            flower ct_state +trk+rpl

            flower ct_state +trk+inv+rel
            ct_state: an invalid packet has no other state; use +trk+inv
            flower ct_state +trk+inv

            flower ct_label 02a
            ct_label: "02a" is not 1 to 16 bytes; write two hexadecimal digits for each, as in 0a1b
            flower ct_label 0a1b

            flower enc_dst_ip 192.0.2.1 enc_src_ip ::1
            enc_dst_ip and enc_src_ip are of different versions of IP; leave one of them out
            flower enc_src_ip ::1

            flower vxlan_opts 1 gtp_opts 1:2
            vxlan_opts and gtp_opts are for different tunnels; leave one of them out
            flower gtp_opts 1:2

            flower geneve_opts 102:80
            geneve_opts: the data is missing; use CLASS:TYPE:DATA, such as 0102:80:0000002a
            flower geneve_opts 0102:80:0000002a

            flower geneve_opts 102:80:2a
            geneve_opts: the data has 2 digits; use a multiple of 8
            flower geneve_opts 102:80:%1$s

            flower geneve_opts 1:1:0000002a/::ff
            geneve_opts: the data and its mask differ in length; give the mask 8 digits
            flower geneve_opts 1:1:0000002a/::000000ff

            flower geneve_opts 1:1:%1$s,1:2:%1$s
            geneve_opts: the options take 256 bytes, and the kernel holds 255; leave some out
            flower geneve_opts 1:1:%1$s

            flower vxlan_opts 1,2
            vxlan_opts: only Geneve has several options; use GBP, such as 100
            flower vxlan_opts 100

            flower erspan_opts 3:0:0:0
            erspan_opts: there is no version 3; use VERSION:INDEX:DIRECTION:HWID, such as 1:7:0:0 or 2:0:1:3
            flower erspan_opts 1:7:0:0

            flower erspan_opts 2:0:1:3/255:0:1:7
            erspan_opts: a mask repeats the version; begin it with "2:"
            flower erspan_opts 2:0:1:3/2:0:1:7

            flower gtp_opts 1
            gtp_opts: the qfi is missing; use TYPE:QFI, such as 01:09
            flower gtp_opts 01:09

            flower pfcp_opts 1:2:3
            pfcp_opts: "1:2:3" has too many parts; use TYPE:SEID, such as 01:2a
            flower pfcp_opts 01:2a

            flower hw_tc 16
            hw_tc: 16 is out of range; use 0 to 15
            flower hw_tc 15

            protocol mpls_uc flower mpls%2$s
            mpls: there are more than 64 entries; write one for each depth
            protocol mpls_uc flower mpls lse depth 2

            protocol ip flower dest_ip 192.0.2.1
            "dest_ip" is not an option; did you mean "dst_ip"?
            protocol ip flower dst_ip 192.0.2.1""".formatted("00".repeat(124), " lse depth 2".repeat(65));

    static List<Refusal> refusals() {
        return List.of(CASES.split("\n\n")).stream()
                .map(text -> text.lines().toList())
                .map(lines -> new Refusal(lines.get(0), lines.get(1), lines.get(2)))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aRefusalNamesCauseAndRemedy(Refusal refusal) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FilterMessages.alteration(
                        Verb.ADD,
                        (RuleRequest) FilterRequest.parse("dev lo ingress " + refusal.wrong()),
                        1,
                        ByteOrder.nativeOrder()))
                .withMessage("flower: " + refusal.complaint());
    }

    @Test
    @NeedsGuest
    void theKernelTakesEachFilterOnceTheRemedyIsFollowed() throws IOException {
        List<String> batch = new ArrayList<>(List.of("qdisc add dev lo clsact"));
        for (Refusal refusal : refusals()) {
            batch.add("filter add dev lo ingress pref " + batch.size() + " " + refusal.mended());
        }
        try (var guest = Guest.on("6.12")) {
            Files.write(guest.directory().resolve("mended"), batch);
            assertThat(guest.sh("jqdisc -batch mended; tc filter show dev lo ingress")
                            .lines())
                    .filteredOn(line -> line.contains(" handle "))
                    .hasSameSizeAs(refusals());
        }
    }
}
