package org.jqdisc.lab.scenario;

import java.time.Duration;
import org.jqdisc.internal.text.Times;

/**
 * Flows that behave alike, and are measured as one traffic class.
 *
 * @param stagger the time from one flow's start to the next one's
 */
public record FlowGroup(
        String name, Traffic traffic, int count, Duration rtt, Duration start, Duration stagger, Duration stop) {

    public Duration startOf(int flow) {
        return start.plus(stagger.multipliedBy(flow));
    }

    public boolean isGreedy() {
        return traffic instanceof Traffic.Tcp tcp && tcp.isGreedy();
    }

    public String describe() {
        return count + " × " + traffic.describe() + "; RTT " + Times.exact(rtt) + "; " + Times.exact(start) + " to "
                + Times.exact(stop) + (stagger.isZero() ? "" : ", starting " + Times.exact(stagger) + " apart");
    }
}
