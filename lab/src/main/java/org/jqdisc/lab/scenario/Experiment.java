package org.jqdisc.lab.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Everything about a run but its qdisc.
 *
 * @param duration includes the warm-up
 * @param sample the step of the time series
 * @param sysctls settings under {@code net.ipv4}, for both ends
 */
public record Experiment(
        Link link,
        List<FlowGroup> groups,
        Duration warmup,
        Duration duration,
        Duration sample,
        Map<String, String> sysctls) {

    public int flowCount() {
        return groups.stream().mapToInt(FlowGroup::count).sum();
    }
}
