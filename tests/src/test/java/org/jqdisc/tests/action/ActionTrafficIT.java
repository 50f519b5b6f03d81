package org.jqdisc.tests.action;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.stream.Stream;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.Test;

/** Actions that jqdisc installs do to real packets what they say. */
@NeedsGuest
class ActionTrafficIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** {@code send COUNT PORT} sends UDP packets, whose frames have 1,042 bytes, out of d0. */
    private static final String DEVICE = """
            cat >send <<'END'
            exec 3>"/dev/udp/192.0.2.2/$2"
            for ((i = 0; i < $1; i++)); do printf '%1000s' '' >&3; done
            END
            ip link add d0 up type dummy
            ip address add 192.0.2.1/24 dev d0
            """;

    @Test
    void ctinfoGivesPacketsTheDscpAndTheMarkOfTheirConnection() throws IOException {
        try (Guest guest = Guest.on("6.12")) {
            // The upper six bits hold the DSCP, and the next but one says that they are valid.
            guest.sh(DEVICE + """
                    jqdisc -batch - <<END
                    qdisc add dev d0 clsact
                    filter add dev d0 egress protocol ip pref 1 u32 match ip dport 1 0xffff action ct commit mark 0xb9000007 action continue
                    filter add dev d0 egress protocol ip pref 1 u32 match ip dport 2 0xffff action ct commit mark 0xb8000009 action continue
                    filter add dev d0 egress protocol ip pref 2 matchall action ctinfo dscp 0xfc000000 0x01000000 cpmark 0xff continue
                    filter add dev d0 egress protocol ip pref 3 u32 match ip tos 0xb8 0xfc action continue index 46
                    filter add dev d0 egress protocol ip pref 4 handle 7 fw action pass index 7
                    filter add dev d0 egress protocol ip pref 4 handle 9 fw action pass index 9
                    END
                    bash send 3 1
                    bash send 5 2
                    bash send 7 3""");

            assertThat(packetsOf(guest, 46)).as("with the DSCP EF").isEqualTo(3);
            assertThat(packetsOf(guest, 7)).as("with the mark 7").isEqualTo(3);
            assertThat(packetsOf(guest, 9)).as("with the mark 9").isEqualTo(5);
            assertThat(guest.sh("jqdisc -s action list action ctinfo")).contains(" DSCP set 3 error 0 CPMARK set 8\n");
        }
    }

    @Test
    void policePassesItsBurstAndGivesTheRestTheOtherVerdict() throws IOException {
        try (Guest guest = Guest.on("6.12")) {
            // At these rates, a bucket takes at least 50 s to gain one frame.
            guest.sh(DEVICE + """
                    jqdisc -batch - <<END
                    qdisc add dev d0 clsact
                    filter add dev d0 egress protocol ip pref 1 u32 match ip dport 1 0xffff action police rate 160bit burst 4200 conform-exceed drop/pipe action pass index 1
                    filter add dev d0 egress protocol ip pref 1 u32 match ip dport 2 0xffff action police rate 160bit burst 2100 conform-exceed continue/pipe action pass index 2
                    filter add dev d0 egress protocol ip pref 1 u32 match ip dport 3 0xffff action police mtu 1041 conform-exceed drop/pipe action pass index 3
                    filter add dev d0 egress protocol ip pref 1 u32 match ip dport 4 0xffff action police mtu 1042 conform-exceed drop/pipe action pass index 4
                    filter add dev d0 egress protocol ip pref 2 matchall action pass index 5
                    END
                    for port in 1 2 3 4; do bash send 20 $port; done""");

            assertThat(Stream.of(1, 2, 3, 4, 5).map(index -> packetsOf(guest, index)))
                    .containsExactly(4L, 2L, 0L, 20L, 18L);
            assertThat(JSON.readTree(guest.sh("jqdisc -s -j action list action police"))
                            .findValues("drops"))
                    .map(JsonNode::asInt)
                    .containsExactly(16, 0, 20, 0);
        }
    }

    private static long packetsOf(Guest guest, int index) {
        try {
            return JSON.readTree(guest.sh("jqdisc -s -j action get action gact index " + index))
                    .findValue("packets")
                    .asLong();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
