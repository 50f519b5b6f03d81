package org.jqdisc.tests.flower;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.jqdisc.tests.tc.FilterCheck;
import org.jqdisc.tests.tc.Wiretap;
import org.junit.jupiter.api.Test;

/** Flower filters in a real kernel are printed, planned and saved as they should be. */
@NeedsGuest
class FlowerIT {
    /** The kernel reports each of these in another form than it was sent in. */
    private static final List<String> REWRITTEN = """
            flower
            protocol ip flower dst_ip 0.0.0.0/0 src_ip default
            protocol 802.1Q flower vlan_ethtype ppp_ses pppoe_sid 5
            protocol 802.1Q flower vlan_ethtype 802.1Q cvlan_ethtype ppp_ses pppoe_sid 5
            protocol 802.1Q flower vlan_ethtype 802.1Q cvlan_ethtype ppp_ses ppp_proto ip ip_proto tcp
            protocol ppp_ses flower ppp_proto 0x1234
            protocol mpls_uc flower mpls lse depth 1 label 5 lse depth 1 ttl 7
            protocol mpls_uc flower mpls lse depth 3 lse depth 1 bos 0
            protocol mpls_uc flower mpls lse depth 1""".lines().toList();

    @Test
    void drawnFiltersAreSentPrintedAndSavedAsInTc() throws Exception {
        List<String> filters = new ArrayList<>(REWRITTEN);
        DrawnFilters.draw(200, ReferenceTc.isRecent()).forEach(filter -> filters.add(filter.toString()));
        try (var guest = Guest.on("6.12")) {
            FilterCheck.ofFilters(filters)
                    .mendingListings(FlowerIT::asInCurrentTc)
                    .isSentPrintedAndSavedAsInTc(guest);
            if (ReferenceTc.isRecent()) {
                assertSameJson(guest);
            }
        }
    }

    /** This needs no tc that knows the keys. */
    @Test
    void recentKeysAreListedAndSaved() throws Exception {
        try (var guest = Guest.on("6.12")) {
            Files.writeString(guest.directory().resolve("tree"), """
                    qdisc add dev lo clsact
                    filter add dev lo ingress pref 1 protocol cfm flower cfm mdl 5 op 1 l2_miss 1
                    filter add dev lo ingress pref 2 handle 9 protocol ip flower ip_proto esp spi 0x2a
                    filter add dev lo ingress pref 2 handle 3 protocol ip flower pfcp_opts 1:2a enc_flags tundf/notunoam
                    """);
            assertThat(guest.sh("jqdisc apply tree >&2; jqdisc plan tree; jqdisc filter show dev lo ingress"))
                    .containsSubsequence(
                            "  eth_type 8902\n  l2_miss 1\n  cfm mdl 5 op 1\n",
                            "  pfcp_opts 01:2a/ff:ffffffffffffffff\n  enc_flags tundf/notunoam\n",
                            "  ip_proto esp\n  spi 0x2a\n");
            assertThat(guest.sh("jqdisc save dev lo"))
                    .containsSubsequence(
                            "flower cfm mdl 5 op 1 l2_miss 1\n",
                            "flower pfcp_opts 01:2a/ff:ffffffffffffffff enc_flags tundf/notunoam\n",
                            "flower ip_proto esp spi 0x2a\n");
        }
    }

    @Test
    void underTheNameTcAKeyThatTheKernelIgnoresOnlyEarnsAWarning() {
        try (var guest = Guest.on("6.12")) {
            Result added = guest.run("""
                    tc qdisc add dev lo clsact; ln -s "$(command -v jqdisc)" tc
                    ./tc filter add dev lo ingress protocol ip flower tcp_flags 2 dst_ip 192.0.2.1""");

            assertThat(added.status()).as(added.err()).isZero();
            assertThat(added.err()).contains("tcp_flags is ignored, since it needs TCP; use \"ip_proto tcp\"");
            assertThat(guest.sh("tc filter show dev lo ingress")).contains("dst_ip 192.0.2.1");
        }
    }

    private static void assertSameJson(Guest guest) throws Exception {
        var json = new ObjectMapper();
        JsonNode ours = json.readTree(guest.sh("jqdisc -j filter show dev lo ingress"));
        JsonNode theirs = json.readTree(asInCurrentTc(guest.sh(Wiretap.TC + " -j filter show dev lo ingress")));
        assertThat(ours.size()).isEqualTo(theirs.size());
        for (int i = 0; i < ours.size(); i++) {
            if (ours.get(i).at("/options/keys") instanceof ObjectNode keys) {
                addTcsFaults(keys);
            }
            assertThat(withoutActions(ours.get(i))).isEqualTo(withoutActions(theirs.get(i)));
        }
    }

    private static String withoutActions(JsonNode filter) {
        if (filter.get("options") instanceof ObjectNode options) {
            options.remove("actions");
        }
        return filter.toString();
    }

    private static void addTcsFaults(ObjectNode keys) {
        // tc leaves GTP's options out.
        keys.remove(List.of("gtp_opt_key", "gtp_opt_mask"));
        // tc gives a port and a range the same key, and a parser keeps the second.
        for (String port : List.of("dst_port", "src_port")) {
            if (keys.has(port + "_range")) {
                keys.set(port, keys.remove(port + "_range"));
            }
        }
        // tc cuts PFCP's session to 32 bits.
        for (JsonNode option : keys.findParents("seid")) {
            ((ObjectNode) option)
                    .put("seid", Integer.toUnsignedLong(option.get("seid").intValue()));
        }
    }

    /** The tc of 6.1 has no names for four protocols, and prints an IP protocol's number without "0x". */
    private static String asInCurrentTc(String listing) {
        return listing.replace("[35074]", "cfm")
                .replace("ip_proto 32", "ip_proto esp")
                .replace("ip_proto 33", "ip_proto ah")
                .replace("ip_proto 73", "ip_proto l2tp")
                .replaceAll("(ip_proto[ \":]+)2f", "$10x2f");
    }
}
