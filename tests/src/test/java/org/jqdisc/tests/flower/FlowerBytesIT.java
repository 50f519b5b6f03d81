package org.jqdisc.tests.flower;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.classifier.flower.Flower;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.tests.flower.DrawnFilters.Filter;
import org.jqdisc.tests.tc.FilterCheck;
import org.junit.jupiter.api.Test;

/** jqdisc sends what tc sends for a flower filter. */
class FlowerBytesIT {
    @Test
    void everyKeyIsDrawn() {
        assertThat(DrawnFilters.draw(400, true).stream()
                        .flatMap(filter -> filter.clauses().stream())
                        .map(clause -> clause.split(" ", -1)[0])
                        .distinct())
                .containsAll(OptionWords.keywords(Flower.KIND.schema()).stream()
                        .filter(keyword -> !keyword.equals("skip_sw"))
                        .toList());
    }

    @Test
    void inOurOrderTheBytesAreTheSame() throws Exception {
        FilterCheck.ofFilters(DrawnFilters.draw(2000, ReferenceTc.isRecent()).stream()
                        .map(Filter::toString)
                        .toList())
                .sendsWhatTcSends();
    }

    @Test
    void inAnyOrderTheAttributesAreTheSame() throws Exception {
        var random = new Random(Long.getLong("jqdisc.seed", 1));
        FilterCheck.ofFilters(DrawnFilters.draw(1000, ReferenceTc.isRecent()).stream()
                        .map(filter -> filter.shuffled(random).toString())
                        .toList())
                .mendingRequests(FlowerBytesIT::inOurOrder)
                .sendsWhatTcSends();
    }

    @Test
    void rareSpellingsAreReadAsInTc() throws Exception {
        FilterCheck.ofFilters("""
                flower
                flower skip_sw
                protocol ip flower d 2:0:5E:0:0:1/010 ip_p t ip_t 010 ip_tt 1a/3 dst_i 10/8 src_i 10.1 dst_p 080 src_p 010/017 t 2 h 0x3 v i frag
                protocol ipv6 flower ip_p icmpv dst_ip default src_ip 1:2:3:4:5:6:7:: ty 1 co 2
                protocol ip flower dst_ip default ip_flags frag ip_flags nofirstfrag/nofrag
                protocol 802.1Q flower vl 1 vlan_p 2 vlan_e 0x8100 cv 3 cvlan_p 4 cvlan_e IPV4 ct +trk-trk ct_z 1 ct_m 2 ct_l 03
                protocol mpls_uc flower m l d 2 l 3 t 4 b 1 tt 5 lse depth 3
                protocol mpls_uc flower mpls action drop
                protocol ppp_ses flower ppp_proto LCP
                protocol ppp_ses flower ppp_proto 0x57 ip_proto udp
                flower e 10.0.0.1 enc_s 10.0.0.2 enc_k 1 enc_dst_p 2 enc_t 3 enc_tt 4 er 1:7/1
                flower erspan_opts 2::1:5/2::1
                flower geneve_opts 1:2:00000003/ff,4:5:00000006/""".lines().toList()).sendsWhatTcSends();
    }

    @Test
    void everyNameOfAProtocolHasTcsNumber() throws Exception {
        Stream<String> ethernet =
                Stream.of("""
                loop pup pupat ip ipv4 x25 arp bpq ieeepup ieeepupat dec dna_dl dna_rc dna_rt lat diag cust sca rarp atalk
                aarp ipx ipv6 ppp_disc ppp_ses atmmpoa atmfate 802_3 ax25 all 802_2 snap ddcmp wan_ppp ppp_mp localtalk can
                ppptalk tr_802_2 mobitex control irda econet tipc profinet aoe ethercat 802.1Q 802.1ad mpls_uc mpls_mc teb
                LLDP""".concat(ReferenceTc.isRecent() ? " cfm" : "").split("\\s+"));
        Stream<String> ppp = Stream.of("""
                ip at ipx vjc_comp vjc_uncomp mp ipv6 compfrag comp mpls_uc mpls_mc ipcp atcp ipxcp ipv6cp ccpfrag ccp
                mplscp lcp pap lqr chap cbcp""".split("\\s+"));
        FilterCheck.ofFilters(Stream.concat(
                                ethernet.map(name -> "protocol " + name + " flower"),
                                ppp.map(name -> "protocol ppp_ses flower ppp_proto " + name))
                        .toList())
                .sendsWhatTcSends();
    }

    @Test
    void aFiltersWordsAreReadBackAsTheSameFilter() {
        for (Filter filter : DrawnFilters.draw(2000, true)) {
            FilterRequest typed = FilterRequest.parse("dev lo ingress " + filter);
            assertThat(FilterRequest.parse(String.join(" ", typed.words())))
                    .as(filter.toString())
                    .isEqualTo(typed);
        }
    }

    /** tc's request with its options sorted as ours are. None is added, changed or left out. */
    private static Payload inOurOrder(Payload theirs, Payload ours) {
        List<Integer> order = options(ours).stream().map(Attribute::type).toList();
        List<Attribute> sorted = options(theirs);
        sorted.sort(Comparator.comparingInt(option -> order.indexOf(option.type())));
        Payload all = theirs.attributes(Rtnl.HEADER_SIZE).find(Rtnl.TCA_OPTIONS).payload();
        var request = new PayloadWriter(ByteOrder.nativeOrder()).bytes(theirs.slice(0, all.offsetIn(theirs)));
        for (Attribute option : sorted) {
            int mark = request.begin(option.type() | (option.nested() ? Attribute.NESTED : 0));
            request.bytes(option.payload()).end(mark);
        }
        return request.toPayload();
    }

    private static List<Attribute> options(Payload request) {
        List<Attribute> options = new ArrayList<>();
        request.attributes(Rtnl.HEADER_SIZE)
                .find(Rtnl.TCA_OPTIONS)
                .payload()
                .attributes()
                .forEach(options::add);
        return options;
    }
}
