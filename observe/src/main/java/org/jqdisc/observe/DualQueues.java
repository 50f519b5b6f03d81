package org.jqdisc.observe;

import java.util.Map;
import org.jqdisc.kind.CurvyRed;
import org.jqdisc.kind.Dualpi2x;
import org.jqdisc.kind.QueueFields;

/** The queues whose delays a kind measures packet by packet. */
final class DualQueues {
    private DualQueues() {}

    static Map<String, QueueFields> of(String kind) {
        return switch (kind) {
            case "dualpi2x" -> Map.of("classic", Dualpi2x.CLASSIC, "l4s", Dualpi2x.L4S);
            case "curvy_red" -> Map.of("classic", CurvyRed.CLASSIC, "l4s", CurvyRed.L4S);
            default -> Map.of();
        };
    }
}
