package org.jqdisc.tests.flower;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.Test;

/** Flower filters that jqdisc installs meet the packets that they describe, and no others. */
@NeedsGuest
class FlowerTrafficIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** {@code send COUNT ADDRESS PORT [BYTES]} sends UDP packets. */
    private static final String SEND = """
            cat >send <<'END'
            for ((i = 0; i < $1; i++)); do printf "%${4:-100}s" '' >"/dev/udp/$2/$3"; done
            END
            """;

    @Test
    void packetsAreSortedIntoClassesOrDropped() throws IOException {
        try (var guest = Guest.on("6.12")) {
            guest.sh(SEND + """
                    ip -batch - <<END
                    link add d0 up mtu 1280 type dummy
                    address add 192.0.2.1/24 dev d0
                    address add 2001:db8::1/32 dev d0 nodad
                    END
                    {
                        echo qdisc add dev d0 root handle 1: htb
                        for i in 1 2 3 4 5 6 7; do echo class add dev d0 parent 1: classid 1:$i htb rate 1gbit quantum 1514; done
                        cat <<END
                    filter add dev d0 parent 1: pref 1 protocol ip flower ip_flags frag/nofirstfrag classid 1:1
                    filter add dev d0 parent 1: pref 2 protocol ip flower dst_ip 192.0.2.128/25 classid 1:2
                    filter add dev d0 parent 1: pref 3 protocol ip flower ip_proto udp dst_port 5000-5009 classid 1:3
                    filter add dev d0 parent 1: pref 4 protocol ip flower ip_proto udp dst_port 0x1800/0xff00 classid 1:4
                    filter add dev d0 parent 1: pref 5 protocol ipv6 flower dst_ip 2001:db8:7::/48 ip_proto udp classid 1:5
                    filter add dev d0 parent 1: pref 6 protocol ip flower ip_proto icmp type 8 ip_tos 0xb8/0xfc ip_ttl 9 classid 1:6
                    filter add dev d0 parent 1: pref 7 protocol ip flower ip_proto udp dst_port 9 action drop
                    filter add dev d0 parent 1: pref 8 protocol ip flower classid 1:7
                    END
                    } | jqdisc -batch -
                    echo_request() { ping -q -c 1 -W 0.01 "$@" 192.0.2.2 || true; }
                    echo_request -M dont -s 1400
                    bash send 2 192.0.2.200 5001
                    bash send 1 192.0.2.2 5000; bash send 2 192.0.2.2 5009; bash send 1 192.0.2.2 5010
                    bash send 4 192.0.2.2 6399; bash send 1 192.0.2.2 6400
                    bash send 5 2001:db8:7::2 1; bash send 1 2001:db8:8::2 1
                    for i in 1 2 3 4 5 6; do echo_request -Q 0xb9 -t 9; done
                    echo_request -Q 0xb9 -t 10; echo_request -Q 0xa8 -t 9
                    bash send 8 192.0.2.2 9""");

            Map<String, Long> packets = new HashMap<>();
            for (JsonNode found : JSON.readTree(guest.sh("jqdisc -s -j class show dev d0"))) {
                packets.put(
                        found.get("handle").asText(), found.findValue("packets").asLong());
            }
            assertThat(packets)
                    .as("the last class has the first fragment, and the four IPv4 packets that just miss")
                    .isEqualTo(Map.of("1:1", 1L, "1:2", 2L, "1:3", 3L, "1:4", 4L, "1:5", 5L, "1:6", 6L, "1:7", 5L));
            assertThat(guest.sh("jqdisc -s filter show dev d0 pref 7")).contains("8 pkt (dropped 8,");
        }
    }

    @Test
    void arrivingPacketsAreToldApartByTagAndTunnel() throws IOException {
        try (var guest = Guest.on("6.12")) {
            guest.sh(SEND + """
                    ip netns add sender
                    ip -batch - <<END
                    link add wan up address 02:00:00:00:00:01 type veth peer name wan netns sender
                    address add 192.0.2.1/24 dev wan
                    link add tunnel up type vxlan dstport 4789 external
                    END
                    ip -n sender -batch - <<END
                    link set wan up
                    address add 192.0.2.2/24 dev wan
                    link add v1 up link wan type vlan id 7
                    link add v2 up link wan type vlan id 8
                    link add v3 up link v2 type vlan id 7
                    link add v4 up type vxlan id 42 remote 192.0.2.1 dstport 4789
                    link add v5 up type vxlan id 43 remote 192.0.2.1 dstport 4789
                    END
                    for i in 1 2 3 4 5; do
                        echo address add 10.0.$i.2/24 dev v$i
                        echo neighbour add 10.0.$i.1 lladdr 02:00:00:00:01:0$i dev v$i
                    done | ip -n sender -batch -
                    jqdisc -batch - <<END
                    qdisc add dev wan clsact
                    qdisc add dev tunnel clsact
                    filter add dev wan ingress pref 1 protocol 802.1Q flower vlan_id 7 vlan_ethtype ip action drop
                    filter add dev wan ingress pref 2 protocol 802.1Q flower dst_mac 02:00:00:00:01:02/ff:00:00:00:ff:ff action drop
                    filter add dev wan ingress pref 3 flower num_of_vlans 2 cvlan_id 7 vlan_ethtype 802.1Q cvlan_ethtype ip action drop
                    filter add dev tunnel ingress pref 4 protocol ip flower enc_key_id 42 enc_dst_port 4789 action drop
                    filter add dev tunnel ingress pref 5 protocol ip flower enc_src_ip 192.0.2.2 ip_proto udp action drop
                    END
                    ip netns exec sender ping -q -c 1 -w 60 192.0.2.1
                    for i in 1 2 3 4 5; do ip netns exec sender bash send $i 10.0.$i.1 9; done
                    ip netns exec sender ping -q -c 1 -w 60 192.0.2.1""");

            Map<Integer, Integer> dropped = new HashMap<>();
            for (String device : new String[] {"wan", "tunnel"}) {
                for (JsonNode filter : JSON.readTree(guest.sh("jqdisc -s -j filter show dev " + device + " ingress"))) {
                    dropped.merge(
                            filter.get("pref").asInt(), filter.findPath("drops").asInt(), Integer::sum);
                }
            }
            assertThat(dropped).isEqualTo(Map.of(1, 1, 2, 2, 3, 3, 4, 4, 5, 5));
        }
    }
}
