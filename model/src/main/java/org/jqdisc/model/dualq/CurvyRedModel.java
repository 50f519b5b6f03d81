package org.jqdisc.model.dualq;

import static org.jqdisc.model.dualq.DualQueue.C;
import static org.jqdisc.model.dualq.DualQueue.L;
import static org.jqdisc.model.dualq.DualQueue.NANOS_PER_MICRO;
import static org.jqdisc.model.dualq.DualQueue.U32_MAX;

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
 * DualQ Coupled Curvy RED in integers. The base probability is (Classic delay / scale) ^ curviness, where the delay is
 * smoothed for Classic packets and instantaneous for L4S ones.
 */
public final class CurvyRedModel implements Aqm {
    private static final int DEFAULT_STEP_MTUS = 5;

    /** Under this part of the scale, the Classic probability rounds to 0. */
    private static final long QUIET_SHARE = 1 << 16;

    static final class Params {
        final DualQueue dualq = new DualQueue();
        long slope;
        long quiet;

        /** The core skips the curve under this delay. The model does not, so the cross-check tests that shortcut. */
        long calm;

        long scale;
        long stepThresh;
        final Metric metric = new Metric();
        int smoothing;
        int curviness;
        boolean stepInTime;
    }

    static final class Vars {
        long avgDelay;
        long credit;
        final QueueMeter[] meters = {new QueueMeter(), new QueueMeter()};
    }

    final Params params = new Params();
    final Vars vars = new Vars();
    final Monitor stats = new Monitor();

    @Override
    public Set<Feature> features() {
        return Set.of(
                Feature.TWO_QUEUES, Feature.TIMESTAMPS, Feature.DEQUEUE_VERDICTS, Feature.CLASSES, Feature.SPLIT_GSO);
    }

    @Override
    public Optional<String> check(Options options, Event event) {
        if (!Alternatives.keepLatest(options, "step_thresh", "step_thresh_time")) {
            return Optional.of("step_thresh is a size or a time, not both");
        }
        if (!options.has("step_thresh") && !options.has("step_thresh_time")) {
            options.set("step_thresh", DEFAULT_STEP_MTUS * event.mtu());
        }
        return Optional.empty();
    }

    @Override
    public void configure(Options options, Event event) {
        params.dualq.configureInFull(options, event);
        if (options.given("classic_protection")) {
            vars.credit = params.dualq.firstCredit;
        }
        if (params.metric.differsFrom(options)) {
            resetMeters();
        }
        params.metric.configure(options);
        params.scale = options.get("scale") * NANOS_PER_MICRO;
        params.quiet = params.scale / QUIET_SHARE;
        params.calm = params.scale / params.dualq.coupling;
        params.slope = DualQueue.slope(params.scale);
        params.smoothing = (int) options.get("smoothing");
        params.curviness = (int) options.get("curviness");
        params.stepInTime = options.has("step_thresh_time");
        params.stepThresh =
                params.stepInTime ? options.get("step_thresh_time") * NANOS_PER_MICRO : options.get("step_thresh");
    }

    @Override
    public void reset(Event event) {
        vars.avgDelay = 0;
        vars.credit = params.dualq.firstCredit;
        resetMeters();
    }

    @Override
    public int classify(Event event) {
        return params.dualq.classify(event);
    }

    @Override
    public Verdict enqueue(Event event) {
        int queue = DualQueue.queueFor(event);
        Verdict verdict = DualQueue.packets(event) < params.dualq.limit ? Verdict.PASS : Verdict.OVERFLOW;
        if (verdict == Verdict.PASS) {
            event.place(queue, event.bytes(queue));
        }
        stats.queues[queue].arrival(verdict, event);
        return verdict;
    }

    @Override
    public int select(Event event) {
        return params.dualq.select(event, vars.credit);
    }

    @Override
    public Verdict dequeue(Event event) {
        QueueMeter meter = vars.meters[event.queue()];
        long delay = meter.depart(params.metric, event, event.note());
        Verdict wanted = switch (event.trafficClass()) {
            case DualQueue.CLASSIC -> classic(event, delay);
            case DualQueue.L4S -> l4s(event, delay);
            default -> Verdict.PASS;
        };
        Verdict verdict = DualQueue.spareLast(wanted, event);
        stats.queues[event.queue()].departure(verdict, event);
        if (verdict.keepsPacket()) {
            vars.credit += params.dualq.charge(event);
        } else {
            meter.dropped();
        }
        return verdict;
    }

    @Override
    public int trim(Event event) {
        if (DualQueue.packets(event) <= params.dualq.limit) {
            return NO_QUEUE;
        }
        int queue = DualQueue.queueToTrim(event);
        stats.queues[queue].otherDrops++;
        vars.meters[queue].reset();
        return queue;
    }

    private Verdict classic(Event event, long delay) {
        vars.avgDelay += Math.floorDiv(delay - vars.avgDelay, 1L << params.smoothing);
        return vars.avgDelay < params.quiet ? Verdict.PASS : judge(event, curve(vars.avgDelay));
    }

    private Verdict l4s(Event event, long delay) {
        long coupled = curve(vars.meters[C].sample(params.metric, event, C));
        long own = curve(delay);
        long base = own > params.dualq.saturation ? Math.max(own, coupled) : coupled;
        Verdict verdict = base == 0 ? Verdict.PASS : judge(event, base);
        if (verdict.keepsPacket() && (params.stepInTime ? delay : event.bytes(L)) > params.stepThresh) {
            stats.stepMarks += event.ecn().capable() ? 1 : 0;
            return DualQueue.signal(event);
        }
        return verdict;
    }

    private Verdict judge(Event event, long base) {
        if (base > params.dualq.saturation) {
            stats.overload(event.now());
        }
        return params.dualq.judge(event, base, event.random());
    }

    private long curve(long delay) {
        if (delay >= params.scale) {
            return U32_MAX;
        }
        long linear = DualQueue.ramp(params.slope, delay);
        long base = linear;
        for (int power = 1; power < params.curviness; power++) {
            base = DualQueue.product(base, linear);
        }
        return base;
    }

    private void resetMeters() {
        vars.meters[C].reset();
        vars.meters[L].reset();
    }
}
