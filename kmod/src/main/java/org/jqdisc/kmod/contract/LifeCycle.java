package org.jqdisc.kmod.contract;

import static org.jqdisc.kmod.contract.Breach.require;
import static org.jqdisc.kmod.contract.Breach.requireCount;

import java.util.List;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Ecn;

/** A kind from autoload to unload. A warning or a hang of the kernel ends the machine, and so the scenario. */
final class LifeCycle {
    private static final int BULK_PRIORITY = 2;

    private LifeCycle() {}

    /** hfsc itself never again serves a real-time class that held packets at a reset, whatever its child. */
    static void linkDown(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds, tree -> tree.parent() != Parent.HFSC, Tree::plainOptions);
        forest.shut().send(10, Frame.v4(Ecn.ECT_0)).send(10, Frame.v6(Ecn.ECT_1));
        // Long enough for a probability to rise.
        rig.pause(200);
        Dump held = forest.assertHolding(Tree::leafQueues);
        forest.links(LinkRequest.DOWN).links(LinkRequest.UP);

        Dump reset = rig.counts();

        for (Tree tree : forest.trees()) {
            require(reset.levels(tree).stream().allMatch(Counts::isEmpty), "no backlog", tree, reset.levels(tree));
            require(options(reset, tree).equals(options(held, tree)), "the same options", tree, options(reset, tree));
            requireCount(reset.leaf(tree).own("prob").orElse(0), 0, "as the probability", tree);
            forest.owe(tree, -held.levels(tree).get(0).queued());
        }
        forest.assertSound();
    }

    static void deletion(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds).shut().send(10, Frame.v4(Ecn.ECT_0)).send(10, Frame.v6(Ecn.ECT_1));
        Dump held = forest.assertHolding(Tree::leafQueues);

        for (Tree tree : forest.trees()) {
            Counts leaf = held.leaf(tree);
            rig.tc("qdisc del " + tree.place());
            forest.owe(tree, -leaf.queued() - leaf.dropped());
        }

        forest.leaves("add", Tree::plainOptions).assertSound();
    }

    static void replacementAndReload(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds);
        rig.repeat(() -> forest.send(5, Frame.v4(Ecn.ECT_1))).pause(100);
        forest.trees().forEach(tree -> rig.tc("qdisc replace " + tree.place() + " handle 4: " + tree.kind()));
        kinds.forEach(
                kind -> rig.shell("if rmmod sch_" + kind + " 2>/dev/null; then echo unloaded in use; exit 1; fi"));
        forest.trees().forEach(tree -> rig.tc("qdisc del " + tree.place()));
        for (Algorithm kind : kinds) {
            // A namespace may still be going away with one.
            rig.shell("n=0; until rmmod sch_" + kind + " 2>/dev/null; do n=$((n + 1))");
            rig.shell("[ $n -lt 100 ] || rmmod sch_" + kind + "; sleep 0.1; done; test ! -d /sys/module/sch_" + kind);
        }
        forest.leaves("add", Tree::plainOptions);

        rig.stopRepeating();

        forest.startAccountsAnew();
        forest.assertSound();
    }

    /** The kernel then resets it before it destroys it. */
    static void failedInit(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds, Tree::isRoot, Tree::plainOptions);

        for (Tree tree : forest.trees()) {
            rig.shell("printf " + tree.device() + " >/sys/module/harsh/parameters/fail_default");
        }

        forest.assertSound();
    }

    /** The device has several queues and no queue length. With the handle 0, a plain priority names no class. */
    static void defaultQdisc(Rig rig, List<Algorithm> kinds) {
        rig.shell("default() { nsenter -t 1 -n sh -c \"echo $1 >/proc/sys/net/core/default_qdisc\"; }");
        rig.shell("usual=$(nsenter -t 1 -n cat /proc/sys/net/core/default_qdisc); trap 'default $usual' EXIT");
        for (Algorithm kind : kinds) {
            rig.shell("default " + kind)
                    .link(LinkRequest.addMultiqueue(kind.name()))
                    .link(kind.name(), LinkRequest.UP);
            rig.send(kind.name(), 10, 0, BULK_PRIORITY, Frame.v4(Ecn.NOT_ECT));
        }

        Dump counts = rig.counts();

        for (Algorithm kind : kinds) {
            List<Counts> queues = counts.on(kind.name()).stream()
                    .filter(qdisc -> qdisc.kind().equals(kind.kind()))
                    .map(qdisc -> counts.get(kind + " " + qdisc.parent()))
                    .toList();
            requireCount(queues.size(), 2, "default qdiscs", kind);
            requireCount(queues.stream().mapToLong(Counts::sent).sum(), 10, "packets sent", kind, queues);
            requireCount(
                    queues.stream().mapToLong(Counts::sentBytes).sum(), 10 * Frame.SIZE, "bytes sent", kind, queues);
            for (Counts queue : queues) {
                requireCount(queue.dropped(), 0, "drops", kind, queue);
                requireCount(queue.own(Counts.L4S_ARRIVALS).orElse(0), 0, "packets in the L4S queue", kind, queue);
            }
        }
    }

    private static List<KindOptions> options(Dump dump, Tree tree) {
        return dump.on(tree.device()).stream().map(DumpedQdisc::options).toList();
    }
}
