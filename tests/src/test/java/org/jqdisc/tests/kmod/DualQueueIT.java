package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.model.Ecn.ECT_0;
import static org.jqdisc.model.Ecn.ECT_1;
import static org.jqdisc.model.Ecn.NOT_ECT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.kmod.contract.Frame;
import org.jqdisc.kmod.contract.Gate;
import org.jqdisc.kmod.contract.Rig;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.Result;

/** What only the kernel can show of the DualQ kinds: read-back, statistics, and changes to a queue that holds packets. */
class DualQueueIT {
    private static final int PATIENCE = 100;

    @OnBothKernels
    void dualpi2ShowsWhatLinuxsOwnDoes(Guest guest) {
        var rig = new GuestRig(guest).ip("link add d0 up type dummy").jqdisc("add dev d0 root handle 1: dualpi2");

        assertThat(rig.shell("jqdisc -s show dev d0").run().replaceAll(" +\n", "\n"))
                .isEqualTo("""
                qdisc dualpi2 1: root refcnt 2 limit 10000p memlimit 30280000B target 15ms tupdate 16ms alpha 0.156250 \
                beta 3.195312 step_thresh 1ms min_qlen_step 0p coupling_factor 2 drop_on_overload drop_dequeue \
                classic_protection 10% l4s_ect split_gso
                 Sent 0 bytes 0 pkt (dropped 0, overlimits 0 requeues 0)
                 backlog 0b 0p requeues 0
                prob 0.000000 delay_c 0us delay_l 0us
                pkts_in_c 0 pkts_in_l 0 maxq 0
                ecn_mark 0 step_mark 0
                credit -121120 (L-queue)
                memory_used 0 (max 0) of memory limit 30280000

                """);

        rig.jqdisc("change dev d0 root dualpi2 limit 100 tupdate 10s alpha 1 step_thresh 3p");
        assertThat(rig.jqdisc("show dev d0").run())
                .contains("limit 100p memlimit 302800B target 15ms tupdate 4.29s alpha 0.996094 beta 3.195312")
                .containsOnlyOnce("step_thresh")
                .contains("step_thresh 3p");
    }

    @OnBothKernels
    void dualpi2xReadsBackExactlyAndRefusesWhatClashesWithWhatItHas(Guest guest) {
        var rig = new GuestRig(guest).device("d0");
        rig.jqdisc("add dev d0 root dualpi2x target 16666us alpha 0.123456 beta 3.2 ramp 400us");
        String before = rig.jqdisc("show dev d0").run();

        Result refused = guest.jqdisc("change dev d0 root dualpi2x limit 5 step_thresh 3p");

        assertThat(before).contains("target 16666us", "alpha 0.123456 beta 3.200000", "ramp 400us");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("a ramp needs step_thresh to be a time");
        assertThat(rig.jqdisc("show dev d0").run()).isEqualTo(before);
    }

    /** The gate passes the first Classic packet and holds the second. All that it does not lose then waits over 1 s. */
    @OnBothKernels
    void eachQueueCountsItsPacketsByFate(Guest guest) throws IOException {
        for (String kind : List.of("dualpi2x", "curvy_red")) {
            var rig = new GuestRig(guest).device(kind);
            String calm = kind.equals("dualpi2x")
                    ? " pi_floor 255 step_floor 0 step_thresh 1s"
                    : " smoothing 1/4096 scale 4s step_thresh 1s";
            Gate.shut(rig, kind);
            rig.jqdisc("add dev " + kind + " parent 1:1 handle 3: " + kind + " limit 10 overflow" + calm);
            rig.send(kind, 5, Frame.v4(ECT_0)).send(kind, 9, Frame.v6(ECT_1)).shell("sleep 1.1");
            rig.jqdisc("change dev " + kind + " parent 1:1 " + kind + " limit 6");
            Gate.open(rig, kind);
            rig.send(kind, 1, Frame.v4(NOT_ECT)).countsWhenDrained();

            JsonNode shown = leaf(rig, kind);

            assertThat(numbers(shown, "c_arrived c_sent c_bytes c_limit_drops c_other_drops"))
                    .as(kind)
                    .containsExactly(6L, 2L, 400L, 1L, 3L);
            assertThat(numbers(shown, "l_arrived l_sent l_bytes l_limit_drops l_other_drops"))
                    .as(kind)
                    .containsExactly(9L, 6L, 1200L, 2L, 1L);
            assertThat(shown.get("l_marks").asLong()).isEqualTo(6);
            assertThat(shown.get("l_step_marks")).isEqualTo(shown.get("l_marks"));
            assertThat(shown.get("l_delay_histogram").get(31).asLong()).isEqualTo(6);
            assertThat(numbers(shown, "l_delay_mean_ns l_delay_p99_ns"))
                    .allSatisfy(nanos -> assertThat(nanos)
                            .isBetween(1L << 30, shown.get("l_delay_max_ns").asLong()));
        }
    }

    @OnBothKernels
    void aStalledQueueIsOneEpisodeOfOverload(Guest guest) throws IOException {
        var rig = new GuestRig(guest).device("d0");
        Gate.shut(rig, "d0");
        rig.jqdisc("add dev d0 parent 1:1 handle 3: dualpi2x alpha 100");
        rig.send("d0", 5, Frame.v4(ECT_1));

        JsonNode shown = leaf(rig, "d0");
        for (int i = 0; i < PATIENCE && shown.get("prob").asDouble() < 1; i++) {
            shown = leaf(rig.shell("sleep 0.1"), "d0");
        }

        assertThat(shown.get("prob").asDouble()).isOne();
        assertThat(shown.get("overloads").asLong()).isPositive();
        assertThat(shown.get("overload_time_ns").asLong())
                .isGreaterThanOrEqualTo(shown.get("last_overload_ns").asLong());
        assertThat(rig.shell("jqdisc -s show dev d0").run()).containsPattern("overloads \\d+ lasting .*, the last ");
    }

    @OnBothKernels
    void aPriorityCanMoveAPacketIntoTheL4sQueueButNotOutOfIt(Guest guest) throws IOException {
        var rig = new GuestRig(guest).device("d0").jqdisc("add dev d0 root handle 3: dualpi2");
        for (int minor = 0; minor < 4; minor++) {
            rig.send("d0", 1 << minor, 0, 0x3_0000 + minor, Frame.v4(NOT_ECT));
        }
        rig.send("d0", 16, 0, 0x3_0000, Frame.v4(ECT_1).tagged(2));

        assertThat(numbers(leaf(rig, "d0"), "pkts-in-c pkts-in-l")).containsExactly(1L + 8, 2L + 4 + 16);
    }

    private static JsonNode leaf(Rig rig, String device) throws IOException {
        JsonNode all = new ObjectMapper()
                .readTree(rig.shell("jqdisc -s -j show dev " + device).run());
        return all.get(all.size() - 1);
    }

    private static List<Long> numbers(JsonNode qdisc, String keys) {
        return Stream.of(keys.split(" ")).map(key -> qdisc.get(key).asLong()).toList();
    }
}
