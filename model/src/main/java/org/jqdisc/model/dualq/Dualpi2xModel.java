package org.jqdisc.model.dualq;

import static org.jqdisc.model.dualq.DualQueue.C;
import static org.jqdisc.model.dualq.DualQueue.CERTAIN;
import static org.jqdisc.model.dualq.DualQueue.L;

import java.util.Optional;
import java.util.Set;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;
import org.jqdisc.model.Options;
import org.jqdisc.model.Verdict;
import org.jqdisc.model.metric.Metric;
import org.jqdisc.model.metric.QueueMeter;

/**
 * DualPI2 in integers, with a choice of scheduler, of the controller's input and of delay metric, a floor and a ramp
 * for the step, and the monitoring of RFC 9332.
 */
public final class Dualpi2xModel implements Aqm {
    /** A millionth of a hertz as a gain of the controller, times 2^32. */
    private static final long GAIN_FACTOR = Math.round(Math.scalb(1e-15, 2 * Integer.SIZE + Pi2.GAIN_BITS));

    static final class Params {
        final Pi2.Params pi2 = new Pi2.Params();
        final Metric metric = new Metric();
        long stepFloor;
        boolean classicInput;
        long ramp;
        long rampSlope;
    }

    static final class Vars {
        final Pi2.Vars pi2 = new Pi2.Vars();
        final QueueMeter[] meters = {new QueueMeter(), new QueueMeter()};
    }

    static final class Stats {
        final Pi2.Stats pi2 = new Pi2.Stats();
        final Monitor monitor = new Monitor();
    }

    final Params params = new Params();
    final Vars vars = new Vars();
    final Stats stats = new Stats();

    private final Pi2 pi2 = new Pi2(params.pi2, vars.pi2, stats.pi2);
    private final DualQueue dualq = params.pi2.dualq;

    @Override
    public Set<Feature> features() {
        return Pi2.features();
    }

    @Override
    public Optional<String> check(Options options, Event event) {
        return Pi2.check(options, event)
                .or(() -> options.isOn("ramp") && options.has("step_thresh_pkts")
                        ? Optional.of("a ramp needs step_thresh to be a time")
                        : Optional.empty());
    }

    @Override
    public void configure(Options options, Event event) {
        if (params.metric.differsFrom(options)) {
            resetMeters();
        }
        params.metric.configure(options);
        params.stepFloor = options.get("step_floor");
        params.classicInput = options.isOn("pi_input");
        params.ramp = options.get("ramp") * DualQueue.NANOS_PER_MICRO;
        params.rampSlope = params.ramp == 0 ? 0 : DualQueue.slope(params.ramp);
        params.pi2.alpha = gain(options.get("alpha"));
        params.pi2.beta = gain(options.get("beta"));
        params.pi2.piFloor = options.get("pi_floor");
        dualq.configureInFull(options, event);
        pi2.configure(options);
    }

    @Override
    public void reset(Event event) {
        pi2.reset();
        vars.pi2.lastDelay = 0;
        resetMeters();
    }

    @Override
    public int classify(Event event) {
        return dualq.classify(event);
    }

    @Override
    public Verdict enqueue(Event event) {
        Verdict verdict = pi2.arrive(event);
        stats.monitor.queues[DualQueue.queueFor(event)].arrival(verdict, event);
        return verdict;
    }

    @Override
    public int select(Event event) {
        return dualq.select(event, vars.pi2.credit);
    }

    @Override
    public Verdict dequeue(Event event) {
        QueueMeter meter = vars.meters[event.queue()];
        long delay = meter.depart(params.metric, event, Pi2.bytesAhead(event));
        long stepProbability = Pi2.stepApplies(event) ? stepProbability(event, delay) : 0;
        long draw = vars.pi2.prob > 0 || stepProbability > 0 ? event.random() : 0;
        Verdict verdict = pi2.depart(event, draw, draw < stepProbability);
        stats.monitor.queues[event.queue()].departure(verdict, event);
        if (verdict == Verdict.DROP) {
            meter.dropped();
        } else if (verdict == Verdict.MARK && draw < stepProbability) {
            stats.monitor.stepMarks++;
        }
        return verdict;
    }

    @Override
    public void empty(Event event) {
        pi2.restartCredit();
    }

    @Override
    public long tick(Event event) {
        long classic = vars.meters[C].sample(params.metric, event, C);
        pi2.update(params.classicInput ? classic : Math.max(classic, vars.meters[L].sample(params.metric, event, L)));
        if (vars.pi2.prob >= dualq.saturation) {
            stats.monitor.overload(event.now());
        }
        return params.pi2.tupdate;
    }

    @Override
    public int trim(Event event) {
        int queue = pi2.trim(event);
        if (queue != NO_QUEUE) {
            stats.monitor.queues[queue].otherDrops++;
            vars.meters[queue].reset();
        }
        return queue;
    }

    private long stepProbability(Event event, long delay) {
        if (params.pi2.stepInPackets) {
            return event.packets(L) > params.pi2.stepThresh ? CERTAIN : 0;
        }
        long measuredBytes = params.metric.isSojourn() ? Pi2.bytesAhead(event) : event.bytes(L);
        long excess = delay - params.pi2.stepThresh;
        if (excess <= 0 || measuredBytes <= (params.stepFloor - 1) * event.mtu()) {
            return 0;
        }
        return excess < params.ramp ? DualQueue.ramp(params.rampSlope, excess) : CERTAIN;
    }

    private void resetMeters() {
        vars.meters[C].reset();
        vars.meters[L].reset();
    }

    private static long gain(long millionths) {
        return (millionths * GAIN_FACTOR + CERTAIN / 2) / CERTAIN;
    }
}
