package org.jqdisc.lab.guest;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jqdisc.lab.scenario.FlowGroup;
import org.jqdisc.lab.scenario.Point;

/** One flow of a run: its group's position, and when it starts and stops, in nanoseconds. */
record Flow(int group, long start, long stop) {
    private static final long LEAST_SPREAD = 1_000_000;

    /** Flows never start in step: each is late by up to a round trip, or a period. Every qdisc gets the same starts. */
    static List<Flow> allOf(Point point) {
        var random = new SplittableRandom(point.repeat());
        List<Flow> flows = new ArrayList<>();
        List<FlowGroup> groups = point.experiment().groups();
        for (int index = 0; index < groups.size(); index++) {
            FlowGroup group = groups.get(index);
            long period = group.stagger().isZero() ? group.traffic().period().toNanos() : 0;
            long spread = Math.max(Math.max(LEAST_SPREAD, group.rtt().toNanos()), period);
            long stop = group.stop().toNanos();
            for (int i = 0; i < group.count(); i++) {
                long start = group.startOf(i).toNanos();
                flows.add(new Flow(index, start + random.nextLong(Math.min(spread, (stop - start + 1) / 2)), stop));
            }
        }
        return flows;
    }
}
