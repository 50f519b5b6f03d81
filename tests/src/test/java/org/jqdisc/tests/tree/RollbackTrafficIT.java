package org.jqdisc.tests.tree;

import java.io.IOException;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.Transcript;

/** A rollback is judged by the packets that arrive before it, while the other tree is in place, and after it. */
class RollbackTrafficIT {
    /**
     * {@code arrivals} sends three packets to each of the ports 1 to 4, and prints how many of each reach the peer. {@code late} says
     * whether a ping takes 450 ms. The table "high" has every packet wait four times the jitter longer.
     */
    private static final String SETUP = """
        echo 32767 > "$TC_LIB_DIR/high.dist"; modprobe -a act_gact act_mirred act_police
        echo 1 > /proc/sys/net/ipv6/conf/default/disable_ipv6
        ip netns del peer 2> /dev/null; ip netns add peer; ip link del v0 2> /dev/null; ip link del i0 2> /dev/null
        ip -batch - <<END
        link add v0 up type veth peer name v1 address 2:0:0:0:0:2 netns peer
        link add i0 up type ifb
        address add 10.0.0.1/24 dev v0
        neighbour add 10.0.0.2 lladdr 2:0:0:0:0:2 dev v0
        END
        printf '%s\\n' 'link set v1 up' 'address add 10.0.0.2/24 dev v1' | ip -n peer -batch -
        { echo 'qdisc add dev v1 ingress'; for port in 1 2 3 4; do
            echo "filter add dev v1 ingress pref $port protocol ip u32 match ip dport $port 0xffff action drop"; done; } > count
        arrivals() {
            tc -n peer qdisc del dev v1 ingress 2> /dev/null; tc -n peer -batch count
            bash -c 'for port in 1 1 1 2 2 2 3 3 3 4 4 4; do printf %1000s "" > /dev/udp/10.0.0.2/$port; done' 2> /dev/null; sleep 0.3
            echo $(tc -n peer -s filter show dev v1 ingress | sed -n 's/.*Sent .* bytes \\([0-9]*\\) pkt.*/\\1/p')
        }
        late() { ping -q -c 3 -i 0.1 -W 5 10.0.0.2 | awk -F '[ /]' '/^rtt/ { print ($7 >= 450 ? "late" : "early") }'; }
        mkfifo /run/answer.$$; exec 3<> /run/answer.$$
        trying() { : > said; jqdisc apply --confirm 600s "$@" <&3 > /dev/null 2> said & until grep -qv warning: said; do sleep 0.1; done; }
        decline() { echo no >&3; wait $!; sed "1,/not confirmed/d" said; }
        printf '%s\\n' 'qdisc add dev v0 root handle 2: prio' 'qdisc add dev v0 parent 2:1 nosuch' > bad
        echo 'qdisc add dev v0 root handle 2: pfifo limit 0' > closed
        """;

    @OnBothKernels
    void trafficIsAsItWas(Guest guest) throws IOException {
        for (Transcript transcript : Transcript.load(RollbackTrafficIT.class, "traffic.txt")) {
            transcript.check(guest, SETUP);
        }
    }
}
