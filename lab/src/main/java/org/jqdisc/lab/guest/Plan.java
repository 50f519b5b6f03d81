package org.jqdisc.lab.guest;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jqdisc.lab.scenario.Bottleneck;
import org.jqdisc.lab.scenario.Experiment;
import org.jqdisc.lab.scenario.FlowGroup;
import org.jqdisc.lab.scenario.Link;
import org.jqdisc.lab.scenario.Point;
import org.jqdisc.lab.scenario.Traffic;

/** A point as instructions for the agent, in the form that plan.c describes. No name from the scenario is in them. */
final class Plan {
    // As in agent.h.
    private static final int ROUTER = 1;
    private static final int RECEIVER = 2;
    private static final int BOTTLENECK_LINK = 3;
    private static final int FIRST_RETURN_LINK = 10;

    private static final long SET_UP = -1;
    private static final int UDP_HEADERS = 28;
    private static final int SMALLEST_WRITE = 16 << 10;
    private static final int LARGEST_WRITE = 1 << 20;
    private static final int WRITES_PER_SECOND = 25;

    private Plan() {}

    static String of(Point point) {
        Experiment experiment = point.experiment();
        var plan = new StringBuilder(line(
                "run",
                experiment.warmup().toNanos(),
                experiment.duration().toNanos(),
                experiment.link().gso() ? 1 : 0,
                writeSize(experiment)));
        experiment.sysctls().forEach((name, value) -> plan.append(line("sysctl", name, value)));
        experiment.groups().forEach(group -> plan.append(group(group)));
        Flow.allOf(point).forEach(flow -> plan.append(line("flow", flow.group(), flow.start())));
        for (byte[] message :
                Bottleneck.install(BOTTLENECK_LINK, experiment.link().initialRate(), point.qdisc())) {
            plan.append(request(SET_UP, ROUTER, message));
        }
        if (Bottleneck.needsEmptyPolls(point.qdisc())) {
            plan.append(line("park", Bottleneck.PARKING.bits()));
        }
        List<FlowGroup> groups = experiment.groups();
        for (int i = 0; i < groups.size(); i++) {
            plan.append(request(
                    SET_UP,
                    RECEIVER,
                    Bottleneck.delay(FIRST_RETURN_LINK + i, groups.get(i).rtt())));
        }
        timeline(experiment).values().forEach(plan::append);
        return plan.append(line("end")).toString();
    }

    private static Map<Long, String> timeline(Experiment experiment) {
        long warmup = experiment.warmup().toNanos();
        long duration = experiment.duration().toNanos();
        long step = experiment.sample().toNanos();
        Map<Long, String> timeline = new TreeMap<>();
        for (long time : new long[] {0, warmup, duration}) {
            timeline.put(time, line("sample", time));
        }
        for (long time = step; time <= duration - step / 2; time += step) {
            // A sliver of an interval would show as a spike.
            if (Math.abs(time - warmup) >= step / 2) {
                timeline.put(time, line("sample", time));
            }
        }
        for (Link.Step change : experiment.link().steps()) {
            long time = change.from().toNanos();
            if (time > 0) {
                byte[] message = Bottleneck.changeRate(BOTTLENECK_LINK, change.rate());
                timeline.merge(time, request(time, ROUTER, message), String::concat);
            }
        }
        return timeline;
    }

    /** Large writes wake the agent less often; small ones let a flow end on time. */
    private static long writeSize(Experiment experiment) {
        long share = experiment.link().highestRate().bytesPerSecond() / experiment.flowCount();
        return Math.min(LARGEST_WRITE, Math.max(SMALLEST_WRITE, Long.highestOneBit(share / WRITES_PER_SECOND)));
    }

    private static String group(FlowGroup group) {
        long stop = group.stop().toNanos();
        Duration period = group.traffic().period();
        if (group.traffic() instanceof Traffic.Udp udp) {
            int payload = udp.packetBytes() - UDP_HEADERS;
            return line("udp", udp.codepoint().bits(), stop, period.toNanos(), payload, udp.burst());
        }
        var tcp = (Traffic.Tcp) group.traffic();
        return line(
                "tcp",
                tcp.ecn() ? 1 : 0,
                stop,
                period.toNanos(),
                tcp.bytes(),
                tcp.lifetime().toNanos(),
                tcp.cc());
    }

    private static String request(long time, int node, byte[] message) {
        return line("request", time, node, HexFormat.of().formatHex(message));
    }

    private static String line(Object... words) {
        return Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ", "", "\n"));
    }
}
