package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;

import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.Result;

/** Changing the policy of a gsp that holds packets, under a shaper that sends no more. */
class GspPolicyIT {
    private static final String PLACE = " dev d0 parent 1: handle 2: gsp ";

    @OnBothKernels
    void aNewPolicyLosesNoPacket(Guest guest) {
        holdPackets(guest);
        assertThat(show(guest))
                .contains("steer rate 1Gbit min_util 99% max_delay 30ms", "mode real threshold 2.5ms interval 100ms");

        guest.jqdisc("change" + PLACE + "max_delay 1ms").orFail("a lower bound");
        assertThat(show(guest)).contains("mode real threshold 1ms");

        guest.jqdisc("change" + PLACE + "steer rate 1mbit min_util 94% max_util 95% max_delay 30ms")
                .orFail("a slow link");
        assertThat(show(guest)).contains("max_util 95%", "mode real threshold 24.2ms", "limit 48448b");

        guest.jqdisc("change" + PLACE + "nosteer").orFail("no policy");
        assertThat(show(guest))
                .contains("mode fixed threshold 2.5ms", "(dropped 0,", "backlog 85078b 59p")
                .doesNotContain("util");
    }

    @OnBothKernels
    void aPolicyThatBreaksARuleIsRefusedWithItAndChangesNothing(Guest guest) {
        holdPackets(guest);
        String before = guest.jqdisc("-j show dev d0").out();
        assertRefused(guest, "steer min_util 90%", "steer needs rate");
        assertRefused(guest, "min_util 96% max_util 95%", "min_util must not be above max_util");
        assertRefused(guest, "max_util 95%", "min_util must not be above max_util");
        assertRefused(guest, "max_delay 199us", "max_delay must not be below min_threshold");
        assertRefused(guest, "nosteer min_util 90%", "need steer");
        assertThat(guest.jqdisc("-j show dev d0").out()).contains("gsp").isEqualTo(before);
        assertThat(show(guest)).contains("backlog 85078b 59p");
    }

    private static void holdPackets(Guest guest) {
        guest.sh("""
                ip link add d0 type dummy
                ip link set d0 addrgenmode none
                ip link set d0 up
                ip address add 10.9.0.1/24 dev d0
                tc qdisc add dev d0 root handle 1: tbf rate 8bit burst 1600 limit 1
                jqdisc add %s steer rate 1gbit
                ping -q -S 1000000 -l 60 -c 60 -W 0.1 -s 1400 10.9.0.2 || true
                """.formatted(PLACE));
    }

    private static void assertRefused(Guest guest, String options, String rule) {
        Result result = guest.jqdisc("replace" + PLACE + "interval 1s " + options);
        assertThat(result.status()).as(options).isNotZero();
        assertThat(result.err()).contains(rule).hasLineCount(1);
    }

    private static String show(Guest guest) {
        String all = guest.jqdisc("-s show dev d0").orFail("show");
        return all.substring(all.indexOf("qdisc gsp"));
    }
}
