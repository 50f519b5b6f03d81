package org.jqdisc.lab.scenario;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.unit.Rate;

/** Reads a scenario's link, times and flows for one combination of swept values. */
final class ExperimentReader {
    static final List<String> KEYS = List.of(
            "title",
            "description",
            "rate",
            "rtt",
            "gso",
            "duration",
            "warmup",
            "sample",
            "sysctl",
            "qdiscs",
            "flows",
            "sweep",
            "repeats");

    private static final int MAX_GROUPS = 16;
    private static final int USUAL_SAMPLES = 200;
    private static final int MAX_SAMPLES = 5000;
    private static final Duration USUAL_DURATION = Duration.ofSeconds(20);
    private static final Duration SHORTEST_WINDOW = Duration.ofMillis(500);
    private static final Rate SLOWEST = Rate.parse("64kbit");

    private final Node document;
    private final Variables variables;
    private final Fields fields;

    ExperimentReader(Node document, Variables variables) {
        this.document = document;
        this.variables = variables;
        fields = new Fields(document, KEYS, variables);
    }

    Experiment read() {
        var link = new Link(steps(), fields.get("gso", Values::flag).orElse(false));
        variables.offer("rate", link.initialRate().toString());
        Duration rtt = fields.parse(Fields.require(document, "rtt", "20ms"), Values::rtt);
        variables.offer("rtt", Times.exact(rtt));
        Duration duration = fields.get("duration", Values.time(Duration.ofSeconds(1), Values.LONGEST_RUN))
                .orElse(USUAL_DURATION);
        variables.offer("duration", Times.exact(duration));
        Duration warmup = fields.get("warmup", Values.time(Duration.ZERO, duration.minus(SHORTEST_WINDOW)))
                .orElse(duration.dividedBy(4));
        variables.offer("warmup", Times.exact(warmup));
        Duration shortestSample = Duration.ofMillis(Math.max(1, duration.toMillis() / MAX_SAMPLES));
        Duration sample =
                fields.get("sample", Values.time(shortestSample, duration)).orElse(duration.dividedBy(USUAL_SAMPLES));
        Duration lastChange = link.steps().get(link.steps().size() - 1).from();
        if (lastChange.compareTo(duration) >= 0) {
            throw fields.mistake(
                    "rate", "the rate changes at " + Times.exact(lastChange) + ", after the run; raise duration");
        }
        var experiment = new Experiment(link, groups(rtt, duration), warmup, duration, sample, sysctls());
        if (experiment.flowCount() == 0 || experiment.flowCount() > FlowGroupReader.MAX_FLOWS) {
            throw fields.mistake(
                    "flows", "there are " + experiment.flowCount() + " flows; use 1 to " + FlowGroupReader.MAX_FLOWS);
        }
        return experiment;
    }

    private List<Link.Step> steps() {
        Node rate = Fields.require(document, "rate", "40mbit");
        if (!(rate instanceof Node.Mapping)) {
            return List.of(new Link.Step(Duration.ZERO, fields.parse(rate, Values.rate(SLOWEST))));
        }
        Map<Duration, Link.Step> steps = new TreeMap<>();
        rate.entries().forEach((time, value) -> {
            Duration from = Fields.parse(value.place(), time, variables, Values::time);
            if (steps.put(from, new Link.Step(from, fields.parse(value, Values.rate(SLOWEST)))) != null) {
                throw value.place().mistake("there are two rates for this time; remove one");
            }
        });
        if (!steps.containsKey(Duration.ZERO)) {
            throw rate.place().mistake("there is no rate for the start; add one for 0s");
        }
        return List.copyOf(steps.values());
    }

    private List<FlowGroup> groups(Duration rtt, Duration duration) {
        Node flows = Fields.require(document, "flows", "{bulk: {cc: cubic, count: 4}}");
        if (!(flows instanceof Node.Mapping)) {
            throw flows.place().mistake("give each group a name, as in \"bulk: {cc: cubic, count: 4}\"");
        }
        if (flows.entries().size() > MAX_GROUPS) {
            throw flows.place().mistake("there are more than " + MAX_GROUPS + " groups; join some");
        }
        List<FlowGroup> groups = new ArrayList<>();
        flows.entries()
                .forEach((name, group) -> groups.add(new FlowGroupReader(group, variables).read(name, rtt, duration)));
        return groups;
    }

    private Map<String, String> sysctls() {
        Map<String, String> sysctls = new TreeMap<>();
        fields.node("sysctl").map(Node::entries).orElse(Map.of()).forEach((name, value) -> {
            if (name.equals("tcp_ecn") || name.equals("tcp_congestion_control")) {
                throw value.place().mistake("each group of flows chooses this; use its ecn or cc");
            }
            if (!name.matches("tcp_[a-z0-9_]{1,50}")) {
                throw value.place().mistake("name one of TCP's settings under net.ipv4, such as tcp_sack");
            }
            sysctls.put(name, fields.parse(value, ExperimentReader::sysctlValue));
        });
        return sysctls;
    }

    private static String sysctlValue(String text) {
        if (!text.matches("-?[0-9]{1,12}( [0-9]{1,12}){0,2}")) {
            throw new IllegalArgumentException(
                    Printable.quote(text) + " is not allowed; use one to three whole numbers");
        }
        return text;
    }
}
