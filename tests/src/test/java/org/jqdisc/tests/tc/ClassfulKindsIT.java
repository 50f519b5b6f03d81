package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.Test;

/** What the drawn options cannot show about the kinds with classes: padded lists, rounding, and live schedules. */
@NeedsGuest
class ClassfulKindsIT {
    @Test
    void shortListsAndCurvesReadBackAsMeant() {
        try (var guest = Guest.on("6.12")) {
            String listing = guest.sh("""
                    ip link add d0 type dummy
                    jqdisc -batch - <<END
                    qdisc add dev d0 root handle 1: hfsc
                    class add dev d0 parent 1: classid 1:1 hfsc rt umax 1500 dmax 10ms rate 400kbit ls rate 2mbit ul d 5ms m2 3mbit
                    class add dev d0 parent 1: classid 1:2 hfsc sc umax 10000 dmax 100ms rate 1mbit
                    qdisc add dev d0 parent 1:1 prio bands 4 priomap 3 3 0
                    qdisc add dev d0 parent 1:2 ets bands 3 strict 1 quanta 900 priomap 0 1
                    qdisc show dev d0
                    class show dev d0
                    END""");
            assertThat(listing)
                    .contains("bands 4 priomap 3 3 0 2 1 2 0 0 1 1 1 1 1 1 1 1")
                    .contains("bands 3 strict 1 quanta 900 1514 priomap 0 1 2 2 2 2 2 2 2 2 2 2 2 2 2 2")
                    .contains("rt m1 1200Kbit d 10ms m2 400Kbit ls m1 0bit d 0us m2 2Mbit ul m1 0bit d 5ms m2 3Mbit")
                    .contains("sc m1 0bit d 20ms m2 1Mbit");
        }
    }

    @Test
    void aRunningScheduleIsShownBeforeTheOneThatWaits() {
        try (var guest = Guest.on("6.12")) {
            guest.sh("""
                    ip link add v0 up numtxqueues 2 type veth peer name v1 numtxqueues 2
                    jqdisc qdisc add dev v0 root handle 1: taprio num_tc 2 map 0 1 queues 1@0 1@1 max-sdu 0 300 \
                        sched-entry S 3 200000000 clockid monotonic
                    while jqdisc -j qdisc show dev v0 | grep -q '"admin"'; do sleep 0.1; done
                    jqdisc qdisc change dev v0 root handle 1: taprio clockid monotonic base-time 4000000000000000000 \
                        sched-entry S 1 300000000 sched-entry S 2 400000000""");
            String ours = guest.sh("jqdisc qdisc show dev v0 root");
            assertThat(ours)
                    .containsSubsequence("interval 200000000", "base-time 4000000000000000000", "interval 400000000")
                    .contains("max-sdu 0 300 0");
            assertThat(ours.replaceAll("(?m)^(max-sdu|fp) .*\n", ""))
                    .isEqualTo(guest.sh("tc qdisc show dev v0 root").replaceAll("(?m)^(max-sdu|fp) .*\n", ""));
        }
    }
}
