package org.jqdisc.lab.bench;

import org.jqdisc.internal.text.Printable;
import org.jqdisc.lab.LabException;

/** What packets cost in one qdisc, when each finds it empty and when each finds a standing queue. */
public record Cost(Contender contender, Reading noQueue, Reading standing) {
    /** Refuses figures that were not taken in the state whose name they would bear. */
    Cost checked() {
        require(
                noQueue.queue() == 0,
                "holds packets back, so it is never without a queue; leave out its rate or delay");
        if (contender.mustMark()) {
            require(noQueue.marked() == 0 && noQueue.lost() == 0, "signals congestion without a queue");
            require(standing.marked() > 0, "does not mark at the standing queue");
            require(standing.lost() == 0, "drops packets at the standing queue");
            require(standing.queue() == Meter.STANDING_PACKETS, "does not keep the standing queue");
        }
        return this;
    }

    private void require(boolean condition, String fault) {
        if (!condition) {
            throw new LabException("cannot measure " + Printable.quote(contender.qdisc()) + ": it " + fault);
        }
    }
}
