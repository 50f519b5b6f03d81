package org.jqdisc.model.gsp;

import java.util.List;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Options;
import org.jqdisc.model.PaperModel;
import org.jqdisc.model.Verdict;
import org.jqdisc.model.gsp.GspModel.Phase;
import org.jqdisc.model.metric.PaperMeter;
import org.jqdisc.model.metric.QueueMeter;

/** GSP in real numbers, after draft-lauten-aqm-gsp-03, with {@link SteeringPaper} as its outer loop. */
public final class GspPaper implements PaperModel {
    private final GspModel integer;
    private final SteeringPaper steering;
    private final PaperMeter meter = new PaperMeter();
    private Options options = new Options(List.of());
    private boolean configured;
    private double sojourn;
    private double cumulated;
    private Phase phase = Phase.CLEAR;
    private long lastArrival;
    private long intervalStart;
    private double cumulatedAtStart;
    private long integerInterval;

    public GspPaper(GspModel integer) {
        this(integer, (condition, outcome) -> {});
    }

    /** Also tells which way each of the steering paper's conditions goes. */
    public GspPaper(GspModel integer, Condition.Listener listener) {
        this.integer = integer;
        this.steering = new SteeringPaper(integer, listener);
    }

    @Override
    public void follow(Event event, Comparison comparison) {
        var step = new Lockstep(comparison);
        switch (event.hook()) {
            case CONFIGURE -> configure(event, step);
            case RESET -> start(event.now());
            case ENQUEUE -> judge(event, step);
            case DEQUEUE -> depart(event, step);
            case TRIM -> {
                if (event.result() != Aqm.NO_QUEUE) {
                    meter.reset();
                }
            }
            default -> {
                return;
            }
        }
        double interval = nanos("interval") / (1 + cumulatedAtStart / nanos("tau"));
        integerInterval = integer.quietTime();
        step.agreed(
                "interval", interval, (double) integerInterval, 1 + interval * 2 * GspModel.TAU_STEP / nanos("tau"));
        step.agreed("cumulated time", cumulated, (double) integer.vars.cumulated, 0);
        if (steered()) {
            steering.compare(step);
        }
    }

    private void configure(Event event, Lockstep step) {
        Options next = event.options();
        boolean carriesOn = keeps(next, "steer") && keeps(next, "threshold");
        if (!keeps(next, "metric") || !keeps(next, "metric_gain")) {
            meter.reset();
        }
        options = next;
        configured = true;
        cumulated = Math.min(cumulated, nanos("max_cumulated"));
        if (steered()) {
            steering.setPolicy(options, event.mtu(), integer.params.limit, step);
            if (carriesOn) {
                steering.conform();
            } else {
                steering.start(nanos("threshold"), event.now());
            }
        }
    }

    private boolean keeps(Options next, String name) {
        return configured && next.get(name) == options.get(name);
    }

    private void start(long now) {
        sojourn = 0;
        cumulated = 0;
        phase = Phase.CLEAR;
        lastArrival = now;
        startInterval(now - options.get("interval") * 1000);
        meter.reset();
        steering.start(nanos("threshold"), now);
    }

    private void judge(Event event, Lockstep step) {
        boolean above = observe(event.now(), event.bytes(0));
        boolean fits = event.packets(0) == 0 || event.bytes(0) + event.length() <= integer.params.limit;
        boolean exceeded = fits && above && event.now() > intervalStart + integerInterval;
        boolean discards = steered() ? steering.discards(exceeded, event, step) : exceeded;
        boolean marks = discards && options.isOn("ecn") && event.ecn().capable();
        if (discards) {
            startInterval(event.now());
        }
        if (!fits) {
            phase = Phase.OVERFLOW;
        } else if (marks || !discards) {
            steering.admit(event.length());
        }
        step.same("overflow", !fits, event.verdict() == Verdict.OVERFLOW);
        step.same("mark", marks, event.verdict() == Verdict.MARK);
        step.same("drop", discards != marks, event.verdict() == Verdict.DROP);
    }

    private boolean observe(long now, long backlog) {
        long gap = now - lastArrival;
        lastArrival = now;
        if (steered()) {
            steering.atArrival(sojourn, gap, backlog);
        }
        boolean above = steered() ? steering.isAbove(sojourn) : sojourn > nanos("threshold");
        boolean empty = steered() ? steering.isEmpty(backlog) : backlog == 0;
        double change = above ? 2.0 * gap : phase == Phase.CLEAR ? -1.0 * gap : 0;
        cumulated = Math.max(0, Math.min(nanos("max_cumulated"), cumulated + change));
        phase = switch (phase) {
            case OVERFLOW -> empty ? Phase.DRAIN : phase;
            case DRAIN, CLEAR -> above ? Phase.CLEAR : phase;
        };
        if (empty && options.isOn("burst_guard")) {
            startInterval(now);
        }
        return above;
    }

    private void depart(Event event, Lockstep step) {
        double delay = Math.min(QueueMeter.MAX, meter.depart(integer.params.metric, event, event.note()));
        sojourn = step.agreed("delay", event.packets(0) == 0 ? 0 : delay, (double) integer.vars.delay, meter.error());
    }

    private void startInterval(long now) {
        intervalStart = now;
        cumulatedAtStart = cumulated;
    }

    private boolean steered() {
        return options.isOn("steer");
    }

    private double nanos(String name) {
        return options.get(name) * 1e3;
    }
}
