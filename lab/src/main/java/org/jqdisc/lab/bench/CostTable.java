package org.jqdisc.lab.bench;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.lab.report.Table;

/** The costs from one boot. The first is bfifo's, which every other is counted from. */
public record CostTable(String kernelRelease, List<Cost> costs) {
    public CostTable {
        costs = List.copyOf(costs);
    }

    /** Instructions above bfifo's when each packet finds the queue empty. */
    public double withNoQueue(Cost cost) {
        return cost.noQueue().instructions() - baseline().noQueue().instructions();
    }

    /** Instructions above bfifo's at a standing queue. */
    public double withStandingQueue(Cost cost) {
        return cost.standing().instructions() - baseline().standing().instructions();
    }

    public String text() {
        List<List<String>> lines = new ArrayList<>();
        for (Cost cost : costs.subList(1, costs.size())) {
            lines.add(List.of(
                    whole(withNoQueue(cost)),
                    whole(withStandingQueue(cost)),
                    percent(cost.standing().marked()),
                    percent(cost.standing().lost()),
                    cost.contender().codepoint().word(),
                    cost.contender().qdisc()));
        }
        var table = new Table(
                List.of("no", "standing", "marked", "lost", "packets", "qdisc"),
                List.of("queue", "queue", "%", "%", "", ""),
                List.of(false, false, false, false, true, true),
                lines);
        return "Instructions per packet above bfifo's, on Linux " + kernelRelease + ".\nbfifo takes "
                + whole(baseline().noQueue().instructions()) + " with no queue and "
                + whole(baseline().standing().instructions()) + " with a standing queue.\n\n" + table.text();
    }

    private Cost baseline() {
        return costs.get(0);
    }

    private static String whole(double instructions) {
        return Long.toString(Math.round(instructions));
    }

    private static String percent(double share) {
        return Decimals.fixed(100 * share, 1);
    }
}
