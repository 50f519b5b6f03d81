package org.jqdisc.observe;

import java.util.List;
import org.jqdisc.Statistics;

/**
 * What one qdisc or class did between two samples. Rates are per second, and times in seconds.
 *
 * @param delay the kind's own measure where it has one, else backlog over rate; NaN for a queue that stands still
 * @param restarted whether it appeared, or was replaced, since the sample before
 * @param bottleneckElsewhere whether it is an AQM at which traffic has flowed without ever forming a queue
 */
record Row(
        Identity id,
        Statistics totals,
        double bits,
        double packets,
        double drops,
        double marks,
        double delay,
        List<Reading> state,
        boolean restarted,
        boolean bottleneckElsewhere) {
    static final String HINT = "traffic flows but no queue forms here, so the bottleneck is elsewhere;"
            + " put the AQM below a shaper that is a little slower than the link";
}
