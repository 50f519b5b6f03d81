package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.jqdisc.kmod.Algorithm;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Feature;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.kmod.Rig.Counts;

/** Every kind of ours from autoload to unload. A warning or a hang of the kernel fails these tests by itself. */
class LifeCycleIT {
    private static final int BULK_PRIORITY = 2;

    @OnBothKernels
    void isChangedDumpedAndDeletedUnderLoadAndThenUnloads(Guest guest) {
        var rig = new Rig(guest).device("d0");
        Parent.DRR.add(rig, "d0", "root");
        rig.shell(Rig.flood("d0", Frame.v4(Ecn.ECT_1)) + " >/dev/null 2>&1 &");
        for (Algorithm kind : Algorithms.all()) {
            String leaf = " dev d0 parent 2:1 handle 3: " + kind + " ";
            for (String example : kind.examples()) {
                rig.jqdisc("qdisc add" + leaf + example).jqdisc("qdisc change" + leaf + "limit 1000000");
                rig.jqdisc("qdisc show dev d0").jqdisc("qdisc del" + leaf);
            }
        }
        for (Algorithm kind : Algorithms.all()) {
            rig.tc("qdisc add dev d0 parent 2:1 handle 3: " + kind);
            rig.shell("if rmmod sch_" + kind + " 2>/dev/null; then echo unloaded in use; exit 1; fi");
            rig.tc("qdisc del dev d0 parent 2:1");
            // An earlier test's namespace may still be going away with one.
            rig.shell("n=0; until rmmod sch_" + kind + "; do [ $((n += 1)) -lt 100 ]; sleep 0.1; done");
        }
        rig.shell("kill $!");

        String loaded = rig.shell("cat /proc/modules").run();

        Algorithms.all().forEach(kind -> assertThat(loaded).doesNotContain("sch_" + kind + " "));
    }

    @OnBothKernels
    void servesAsTheDefaultQdiscOfAMultiqueueDeviceWithNoQueueLength(Guest guest) {
        var rig = new Rig(guest);
        rig.shell("default() { nsenter -t 1 -n sh -c \"echo $1 >/proc/sys/net/core/default_qdisc\"; }");
        rig.shell("usual=$(nsenter -t 1 -n cat /proc/sys/net/core/default_qdisc); trap 'default $usual' EXIT");
        for (Algorithm kind : Algorithms.all()) {
            rig.shell("default " + kind).ip("link add " + kind + " up numtxqueues 2 txqueuelen 0 type ifb");
        }
        Algorithms.all().forEach(kind -> rig.send(kind.name(), 10, 0, BULK_PRIORITY, Frame.v4(Ecn.NOT_ECT)));

        String shown = rig.shell("tc -s qdisc show").run();

        assertThat(rig.shell("jqdisc -s show dev curvy_red").run())
                .as("with handle 0, a plain priority names no class")
                .contains("Classic: arrived 10 ");

        for (Algorithm kind : Algorithms.all()) {
            assertThat(shown)
                    .contains("qdisc " + kind + " 0: dev " + kind + " parent :2")
                    .containsPattern("qdisc mq 0: dev " + kind + " root.*\n Sent 2000 bytes 10 pkt \\(dropped 0,");
            rig.ip("link del " + kind);
        }
        rig.run();
    }

    @OnBothKernels
    void takesFiltersIfItHasClasses(Guest guest) {
        var rig = new Rig(guest).device("d0");
        for (Algorithm kind : Algorithms.all()) {
            if (!kind.newModel().features().contains(Feature.CLASSES)) {
                continue;
            }
            Gate.shut(rig, "d0");
            rig.tc("qdisc add dev d0 parent 1:1 handle 3: " + kind);
            String filter = "filter add dev d0 parent 3: protocol ip prio 1 u32 match u16 ";
            rig.tc(filter + "86 0xffff at 2 action drop").tc(filter + "87 0xffff at 2 classid 3:2");
            rig.tc(filter + "88 0xffff at 2 action mirred egress redirect dev lo");
            rig.send("d0", 2, Frame.v4(Ecn.NOT_ECT));
            for (int length = 100; length <= 103; length++) {
                rig.send("d0", length - 99, Frame.v4(Ecn.NOT_ECT).sized(length));
            }

            Map<String, Counts> counts = rig.counts();

            assertThat(counts.get("d0 3:")).as("%s", kind).isEqualTo(new Counts(400, 2, 1, 200 + 2 * 101 + 4 * 103, 7));
            assertThat(counts.get("d0 1:").backlog())
                    .isEqualTo(counts.get("d0 3:").backlog());
            rig.tc("qdisc del dev d0 root");
        }
    }
}
