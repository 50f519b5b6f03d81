package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Ecn;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.kmod.Rig.Counts;

/** Every kind of ours from autoload to unload. A warning or a hang of the kernel fails these tests by itself. */
class LifeCycleIT {
    private static final int BULK_PRIORITY = 2;

    /** hfsc itself never again serves a real-time class that held packets at a reset, whatever its child. */
    @OnBothKernels
    void linkDownFreesEveryPacketAndKeepsTheOptions(Guest guest) {
        var forest = new Forest(guest, tree -> tree.parent() != Parent.HFSC, Tree::plainOptions);
        forest.shut().send(10, Frame.v4(Ecn.ECT_0)).send(10, Frame.v6(Ecn.ECT_1));
        Map<String, Counts> held = forest.assertHolding(Tree::leafQueues);
        String shown = forest.rig.shell("tc qdisc show").run();

        Map<String, Counts> reset = forest.links("down").links("up").rig.counts();

        assertThat(reset.values()).allMatch(Counts::isEmpty);
        assertThat(forest.rig.shell("tc qdisc show").run()).isEqualTo(shown);
        for (Tree tree : forest.trees()) {
            forest.owe(tree, -held.get(tree.levels().get(0)).queued());
            assertThat(reset.get(tree.leaf()).own()).as("%s", tree).doesNotContainPattern("\"prob\":0?\\.?0*[1-9]");
        }
        forest.assertSound();
    }

    @OnBothKernels
    void deletionTakesItsBacklogFromEveryAncestor(Guest guest) {
        var forest = new Forest(guest).shut().send(10, Frame.v4(Ecn.ECT_0)).send(10, Frame.v6(Ecn.ECT_1));
        Map<String, Counts> held = forest.assertHolding(Tree::leafQueues);

        for (Tree tree : forest.trees()) {
            Counts leaf = held.get(tree.leaf());
            forest.rig.tc("qdisc del " + tree.place());
            forest.owe(tree, -leaf.queued() - leaf.dropped());
        }

        forest.leaves("add", Tree::plainOptions).assertSound();
    }

    @OnBothKernels
    void isReplacedUnderLoadAndThenUnloadsAndAutoloads(Guest guest) {
        var forest = new Forest(guest);
        Rig rig = forest.rig.repeat(() -> forest.send(5, Frame.v4(Ecn.ECT_1)));
        forest.trees().forEach(tree -> rig.tc("qdisc replace " + tree.place() + " handle 4: " + tree.kind()));
        List<String> modules =
                Modules.ours(guest).stream().map(kind -> "sch_" + kind).toList();
        modules.forEach(name -> rig.shell("if rmmod " + name + " 2>/dev/null; then echo unloaded in use; exit 1; fi"));
        forest.trees().forEach(tree -> rig.tc("qdisc del " + tree.place()));
        // An earlier test's namespace may still be going away with one.
        modules.forEach(
                name -> rig.shell("n=0; until rmmod " + name + "; do [ $((n += 1)) -lt 100 ]; sleep 0.1; done"));
        modules.forEach(name -> rig.shell("test ! -d /sys/module/" + name));
        forest.leaves("add", Tree::plainOptions);

        rig.stopRepeating();

        forest.startAccountsAnew();
        forest.assertSound();
        // Kernels from 6.9 ask for this name, and older ones for the file's.
        for (Algorithm kind : Modules.ours(guest)) {
            assertThat(guest.sh("modinfo -F alias '" + Modules.directory(guest) + "/sch_" + kind + ".ko'"))
                    .isEqualTo("net-sch-" + kind + "\n");
        }
    }

    /** The kernel then resets it before it destroys it. */
    @OnBothKernels
    void survivesAFailedInitAsADefaultQdisc(Guest guest) {
        var forest = new Forest(guest, Tree::isRoot, Tree::plainOptions);

        for (Tree tree : forest.trees()) {
            forest.rig.shell("printf " + tree.device() + " >/sys/module/harsh/parameters/fail_default");
        }

        forest.assertSound();
    }

    @OnBothKernels
    void servesAsTheDefaultQdiscOfAMultiqueueDeviceWithNoQueueLength(Guest guest) {
        List<Algorithm> kinds = Modules.ours(guest);
        var rig = new Rig(guest);
        rig.shell("default() { nsenter -t 1 -n sh -c \"echo $1 >/proc/sys/net/core/default_qdisc\"; }");
        rig.shell("usual=$(nsenter -t 1 -n cat /proc/sys/net/core/default_qdisc); trap 'default $usual' EXIT");
        for (Algorithm kind : kinds) {
            rig.shell("default " + kind).ip("link add " + kind + " up numtxqueues 2 txqueuelen 0 type ifb");
        }
        kinds.forEach(kind -> rig.send(kind.name(), 10, 0, BULK_PRIORITY, Frame.v4(Ecn.NOT_ECT)));

        String shown = rig.shell("tc -s qdisc show").run();

        assertThat(rig.shell("jqdisc -s show dev curvy_red").run())
                .as("with handle 0, a plain priority names no class")
                .contains("Classic: arrived 10 ");

        for (Algorithm kind : kinds) {
            assertThat(shown)
                    .contains("qdisc " + kind + " 0: dev " + kind + " parent :2")
                    .containsPattern("qdisc mq 0: dev " + kind + " root.*\n Sent 2000 bytes 10 pkt \\(dropped 0,");
            rig.ip("link del " + kind);
        }
        rig.run();
    }
}
