package org.jqdisc.tests.action;

import java.util.List;
import org.jqdisc.tests.tc.FilterCheck;
import org.junit.jupiter.api.Test;

class SkbEditIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String priority = "priority " + draw.hex(2) + ":" + draw.hex(2);
        String mark = "mark " + draw.u32() + draw.maybe("/" + draw.u32());
        String type = "ptype " + draw.oneOf("host", "broadcast", "multicast", "otherhost");
        String rest =
                draw.shuffled(draw.maybe(priority), draw.maybe(mark), draw.maybe(type), draw.maybe("inheritdsfield"));
        return Draw.join("skbedit", draw.oneOf(priority, mark, type), rest, draw.ending());
    }

    @Override
    String refusals() {
        return """
        skbedit drop | add priority, mark | skbedit mark 1 drop
        skbedit ptype openair | use host | skbedit ptype host
        """;
    }

    /** A kernel takes this at the ingress only for hardware, so it is not among the drawn cases. */
    @Test
    void aQueueIsSentAsByTc() throws Exception {
        FilterCheck.ofActions(List.of("skbedit queue_mapping 65535", "skbedit mark 1 q 0 drop"))
                .sendsWhatTcSends();
    }
}
