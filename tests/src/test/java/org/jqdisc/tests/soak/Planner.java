package org.jqdisc.tests.soak;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.contract.Frame;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Ecn;
import org.jqdisc.tests.soak.Plan.Label;

/** Draws a storm from a seed. A longer storm begins with the rounds of a shorter one. */
final class Planner {
    private static final int OPERATIONS_A_ROUND = 40;
    private static final int MOST_BURSTS_BETWEEN = 8;

    /** Where allocations fail, in turns. */
    private static final List<String> FAILING = List.of("nowhere", "tasks", "modules");

    private final Plan plan = new Plan();
    private final Random random;
    private final List<Tree> trees;

    private Planner(long seed) {
        random = new Random(seed);
        trees = Stream.of(Device.values())
                .map(device -> new Tree(device, plan, random))
                .toList();
    }

    static Plan plan(long seed, int rounds, boolean failAllocations) {
        var planner = new Planner(seed);
        addFrames(planner.plan);
        planner.trees.forEach(Tree::rebuild);
        for (int round = 0; round < rounds; round++) {
            planner.round(round + 1, FAILING.get(failAllocations ? round % FAILING.size() : 0));
        }
        planner.trees.forEach(Tree::clear);
        Algorithms.all().forEach(planner::unload);
        return planner.plan;
    }

    static void addFrames(Plan plan) {
        for (Ecn ecn : Ecn.values()) {
            for (Frame frame : List.of(Frame.v4(ecn), Frame.v6(ecn))) {
                addFrames(plan, frame.ipv6() ? "IPv6" : "IPv4", frame, frame.sized(1500));
                addFrames(plan, "VLAN", frame.tagged(1), frame.tagged(2));
                addFrames(plan, "GSO", frame.aggregate(6));
                addFrames(plan, "non-linear", frame.sized(5000));
                addFrames(
                        plan,
                        "truncated",
                        frame.sized(15 + 6 * ecn.ordinal()),
                        frame.tagged(2).sized(20 + 7 * ecn.ordinal()));
            }
        }
    }

    private static void addFrames(Plan plan, String sort, Frame... frames) {
        Stream.of(frames).forEach(frame -> plan.add("frame " + sort + ":" + frame.hexToSend()));
    }

    private void round(int number, String failing) {
        trees.forEach(Tree::slowDown);
        plan.add("begin " + failing);
        for (int i = 0; i < OPERATIONS_A_ROUND; i++) {
            plan.add("await " + random.nextInt(MOST_BURSTS_BETWEEN));
            operate(trees.get(random.nextInt(trees.size())));
        }
        plan.add("end -");
        trees.forEach(Tree::open);
        plan.add("audit " + number, new Label("audit", ""));
    }

    private void operate(Tree tree) {
        switch (random.nextInt(20)) {
            case 0, 1 -> tree.rebuild();
            case 2, 3, 4, 5, 6 -> tree.change();
            case 7, 8, 9 -> tree.replace();
            case 10, 11 -> tree.delete();
            case 12, 13 -> tree.filter();
            case 14 -> tree.renewClass();
            case 15 -> tree.slowDown();
            case 16 -> tree.bounceLink();
            case 17 ->
                reload(Algorithms.all().get(random.nextInt(Algorithms.all().size())));
            default -> plan.add("dump -", new Label("dump", ""));
        }
    }

    /** Now and then the module is still in use, or is left for the next request to load. */
    private void reload(Algorithm kind) {
        if (random.nextInt(5) > 0) {
            trees.forEach(tree -> tree.deleteEvery(kind));
        }
        unload(kind);
        if (random.nextInt(5) > 0) {
            plan.add("load sch_" + kind, new Label("load", kind.name()));
        }
    }

    private void unload(Algorithm kind) {
        plan.add("unload sch_" + kind, new Label("unload", kind.name()));
    }
}
