package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;

/** Filters that jqdisc installs steer real packets. */
class FilterTrafficIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** {@code send COUNT ADDRESS PORT} sends UDP packets of 1000 bytes. */
    private static final String SEND = """
            cat >send <<'END'
            for ((i = 0; i < $1; i++)); do printf '%1000s' '' >"/dev/udp/$2/$3"; done
            END
            """;

    @OnBothKernels
    void anHtbTreeSortsByAddressPortAndMark(Guest guest) throws IOException {
        guest.sh(SEND + """
                ip -batch - <<END
                link add d0 up type dummy
                address add 192.0.2.1/24 dev d0
                address add 2001:db8::1/32 dev d0 nodad
                END
                jqdisc -batch - <<END
                qdisc add dev d0 root handle 1: htb
                qdisc add dev d0 clsact
                class add dev d0 parent 1: classid 1:1 htb rate 1gbit quantum 1514
                class add dev d0 parent 1: classid 1:2 htb rate 1gbit quantum 1514
                class add dev d0 parent 1: classid 1:3 htb rate 1gbit quantum 1514
                class add dev d0 parent 1: classid 1:4 htb rate 1gbit quantum 1514
                class add dev d0 parent 1: classid 1:5 htb rate 1gbit quantum 1514
                class add dev d0 parent 1: classid 1:6 htb rate 1gbit quantum 1514
                filter add dev d0 parent 1: protocol ip prio 1 u32 match ip dst 192.0.2.128/25 flowid 1:1
                filter add dev d0 parent 1: protocol ip prio 1 u32 match ip dport 5001 0xffff flowid 1:2
                filter add dev d0 parent 1: protocol ipv6 prio 2 u32 match ip6 dst 2001:db8:7::/48 flowid 1:3
                filter add dev d0 parent 1: protocol ipv6 prio 2 u32 match ip6 dport 5001 0xffff flowid 1:4
                filter add dev d0 parent 1: protocol ip prio 3 handle 0x70/0xf0 fw flowid 1:5
                filter add dev d0 parent 1: protocol ip prio 4 matchall flowid 1:6
                filter add dev d0 egress protocol ip prio 1 u32 match ip dport 7 0xffff action skbedit mark 0x77
                filter add dev d0 egress protocol ip prio 1 u32 match ip dport 9 0xffff match ip dst 192.0.2.2 action pass
                filter add dev d0 egress protocol ip prio 1 u32 match ip dport 9 0xffff action drop
                END
                bash send 1 192.0.2.200 5001
                bash send 2 192.0.2.2 5001
                bash send 3 2001:db8:7::2 5001
                bash send 4 2001:db8:8::2 5001
                bash send 5 192.0.2.2 7
                bash send 6 192.0.2.2 9
                bash send 7 192.0.2.3 9""");

        Map<String, Long> packets = new HashMap<>();
        for (JsonNode found : JSON.readTree(guest.sh("jqdisc -s -j class show dev d0"))) {
            packets.put(found.get("handle").asText(), found.findValue("packets").asLong());
        }
        assertThat(packets).isEqualTo(Map.of("1:1", 1L, "1:2", 2L, "1:3", 3L, "1:4", 4L, "1:5", 5L, "1:6", 6L));
        assertThat(guest.sh("jqdisc -s filter show dev d0 egress")).contains("7 pkt (dropped 7,");
    }

    @OnBothKernels
    void arrivingTrafficIsShapedThroughIfb(Guest guest) throws IOException {
        guest.sh(SEND + """
                ip netns add sender
                ip -batch - <<END
                link add wan up type veth peer name wan netns sender
                address add 192.0.2.1/24 dev wan
                link add shaper up type ifb
                END
                ip -n sender -batch - <<END
                link set wan up
                address add 192.0.2.2/24 dev wan
                END
                jqdisc -batch - <<END
                qdisc add dev shaper root handle 1: htb
                class add dev shaper parent 1: classid 1:1 htb rate 160bit burst 5000 cburst 5000 quantum 1514
                qdisc add dev shaper parent 1:1 handle 2: pfifo limit 10
                filter add dev shaper parent 1: protocol ip u32 match ip dport 5001 0xffff flowid 1:1
                qdisc add dev wan ingress
                filter add dev wan ingress protocol ip u32 match u32 0 0 action mirred egress redirect dev shaper
                END
                ip netns exec sender ping -q -c 1 -w 60 192.0.2.1
                ip netns exec sender bash send 50 192.0.2.1 5001""");

        JsonNode action = JSON.readTree(guest.sh("jqdisc -s -j filter show dev wan ingress"))
                .findValue("actions");
        assertThat(action.findValue("packets").asLong())
                .as("redirected, with the ping")
                .isGreaterThanOrEqualTo(51);
        JsonNode queue = JSON.readTree(guest.sh("tc -s -j qdisc show dev shaper parent 1:1"))
                .get(0);
        long sent = queue.get("packets").asLong();
        assertThat(sent).as("the burst, and then a packet in 52 s").isBetween(4L, 8L);
        assertThat(sent + queue.get("qlen").asLong() + queue.get("drops").asLong())
                .isEqualTo(50);
    }
}
