package org.jqdisc.model.gsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Options;
import org.jqdisc.model.Packet;
import org.jqdisc.model.Simulator;
import org.jqdisc.model.Verdict;

/** A GSP queue whose every event the paper's model checks. Options are {@code name=value}, in their wire units. */
final class Bench {
    static final long US = 1_000;
    static final long MS = 1_000_000;
    static final long SECOND = 1_000_000_000;
    static final Packet FULL = new Packet(1514, Ecn.NOT_ECT);

    private static final String DEFAULTS = """
            limit=0 threshold=2500 interval=100000 ecn=0 metric=0 metric_gain=1 tau=500000 max_cumulated=120000000
            burst_guard=1 steer=0 rate=0 min_util=99% max_delay=30000 max_util=100% min_threshold=200 min_packets=2
            step=200 margin=2000 min_dips=2 dip_memory=10000000 rate_memory=5000000 virtual_threshold=1000 gain=500""";

    final GspModel model = new GspModel();
    final Simulator queue = new Simulator(model, defaults());
    final Steering steering = model.vars.steering;
    final Steering.Moves moves = model.stats.steering;

    Bench(String options) {
        var paper = new GspPaper(model);
        queue.observe(event -> paper.follow(event, Bench::requireClose));
        change(options);
    }

    static Bench steered(long bitsPerSecond, String options) {
        return new Bench("steer=1 rate=" + bitsPerSecond / 8 + " " + options);
    }

    void change(String options) {
        assertThat(accepts(options)).as(options).isTrue();
    }

    boolean accepts(String options) {
        return queue.change(parse(options));
    }

    void fill(int packets) {
        for (int i = 0; i < packets; i++) {
            queue.enqueue(FULL);
        }
    }

    void drain() {
        while (queue.packets() > 0) {
            queue.dequeue();
        }
    }

    /** Leaves packets in the queue, and its delay at this much. */
    void delayBy(long nanos) {
        fill(3);
        queue.advance(nanos);
        queue.dequeue();
    }

    Verdict arriveAfter(long nanos) {
        queue.advance(nanos);
        return queue.enqueue(FULL);
    }

    private static Map<String, Long> parse(String options) {
        Map<String, Long> values = new HashMap<>();
        for (String option : options.strip().split("\\s+", -1)) {
            String[] parts = option.split("=", -1);
            if (parts.length == 2) {
                long number = Long.parseLong(parts[1].replace("%", ""));
                values.put(parts[0], option.endsWith("%") ? Math.round(number / 100.0 * 0xffff_ffffL) : number);
            }
        }
        return values;
    }

    private static void requireClose(String quantity, double paper, double integer, double bound) {
        if (!(Math.abs(paper - integer) <= bound)) {
            throw new AssertionError(quantity + ": " + paper + " in the paper, " + integer + " in integers");
        }
    }

    private static Options defaults() {
        var values = parse(DEFAULTS);
        var options = new Options(values.keySet());
        values.forEach(options::set);
        return options;
    }
}
