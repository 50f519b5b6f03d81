package org.jqdisc.model.gsp;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;
import org.jqdisc.model.Options;
import org.jqdisc.model.Verdict;
import org.jqdisc.model.metric.Metric;
import org.jqdisc.model.metric.QueueMeter;

/**
 * Global Synchronization Protection in integers. While delay is above a threshold it drops one arrival in each
 * interval, and time above the threshold shortens the interval. {@link Steering} may move the threshold.
 */
public final class GspModel implements Aqm {
    /** The interval goes by tau and the cumulated time in steps of this many nanoseconds. */
    static final long TAU_STEP = 1024;

    private static final long FIXED_LIMIT = 4 << 20;
    private static final long LEAST_LIMIT_IN_MTUS = 32;

    enum Phase {
        CLEAR,
        OVERFLOW,
        DRAIN
    }

    static final class Params {
        long limit;
        long trimTo;
        long threshold;
        long interval;
        long tau;
        long maxCumulated;
        boolean ecn;
        boolean burstGuard;
        boolean steer;
        final Metric metric = new Metric();
        final Policy policy = new Policy();
    }

    static final class Vars {
        long delay;
        Phase phase = Phase.CLEAR;
        long arrivedAt;
        long cumulated;
        long quietSince;
        long quietCumulated;
        final Steering steering = new Steering();
        final QueueMeter meter = new QueueMeter();
    }

    static final class Stats {
        long marked;
        long earlyDrops;
        long virtualDrops;
        long limitDrops;
        long otherDrops;
        final Steering.Moves steering = new Steering.Moves();
    }

    final Params params = new Params();
    final Vars vars = new Vars();
    final Stats stats = new Stats();

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.TIMESTAMPS, Feature.READ_BACK);
    }

    @Override
    public Optional<String> check(Options options, Event event) {
        if (!options.isOn("steer")) {
            return Stream.of("rate", "min_util", "max_util", "max_delay").anyMatch(options::given)
                    ? Optional.of("rate, min_util, max_util and max_delay need steer")
                    : Optional.empty();
        }
        if (options.given("steer") && !options.given("rate")) {
            return Optional.of("steer needs rate, the link's rate");
        }
        if (options.get("min_util") > options.get("max_util")) {
            return Optional.of("min_util must not be above max_util");
        }
        if (options.get("max_delay") < options.get("min_threshold")) {
            return Optional.of("max_delay must not be below min_threshold");
        }
        return Optional.empty();
    }

    @Override
    public void configure(Options options, Event event) {
        long threshold = Policy.nanos(options, "threshold");
        boolean carriesOn = params.steer && options.isOn("steer") && threshold == params.threshold;
        params.limit = limit(options, event.mtu());
        params.trimTo = options.given("limit") && options.get("limit") != 0 ? params.limit : Event.MAX_BACKLOG;
        params.threshold = threshold;
        params.interval = Policy.nanos(options, "interval");
        params.tau = Policy.nanos(options, "tau");
        params.maxCumulated = Policy.nanos(options, "max_cumulated");
        params.ecn = options.isOn("ecn");
        params.burstGuard = options.isOn("burst_guard");
        params.steer = options.isOn("steer");
        if (params.metric.differsFrom(options)) {
            vars.meter.reset();
        }
        params.metric.configure(options);
        if (params.steer) {
            params.policy.configure(options, params.limit, event.mtu());
        }
        vars.cumulated = Math.min(params.maxCumulated, vars.cumulated);
        if (carriesOn) {
            vars.steering.conform(params.policy, stats.steering);
        } else {
            startSteering(event.now());
        }
    }

    @Override
    public void reset(Event event) {
        vars.delay = 0;
        vars.phase = Phase.CLEAR;
        vars.arrivedAt = event.now();
        vars.cumulated = 0;
        startInterval(event.now() - params.interval);
        vars.meter.reset();
        startSteering(event.now());
    }

    @Override
    public Verdict enqueue(Event event) {
        long backlog = event.bytes(0);
        boolean above = observe(event.now(), backlog);
        if (backlog > 0 && backlog + event.length() > params.limit) {
            vars.phase = Phase.OVERFLOW;
            stats.limitDrops++;
            return Verdict.OVERFLOW;
        }
        Verdict verdict = above && event.now() - vars.quietSince > quietTime() ? exceeded(event) : Verdict.PASS;
        if (verdict.keepsPacket()) {
            event.place(0, backlog);
            if (params.steer) {
                vars.steering.admit(params.policy, event.length());
            }
        }
        return verdict;
    }

    @Override
    public Verdict dequeue(Event event) {
        long delay = vars.meter.depart(params.metric, event, event.note());
        vars.delay = event.packets(0) == 0 ? 0 : Math.min(QueueMeter.MAX, delay);
        return Verdict.PASS;
    }

    @Override
    public int trim(Event event) {
        if (event.packets(0) == 1 || event.bytes(0) <= params.trimTo) {
            return NO_QUEUE;
        }
        vars.meter.reset();
        stats.otherDrops++;
        return 0;
    }

    /** The length of the interval that started last. */
    long quietTime() {
        return params.interval * (params.tau / TAU_STEP) / ((params.tau + vars.quietCumulated) / TAU_STEP);
    }

    private static long limit(Options options, long mtu) {
        long limit = options.get("limit");
        if (limit == 0 && options.isOn("steer")) {
            long micros = options.get("max_delay") + options.get("interval");
            limit = Math.max(LEAST_LIMIT_IN_MTUS * mtu, options.get("rate") * micros / 1_000_000);
        }
        return limit == 0 ? FIXED_LIMIT : Math.min(Event.MAX_BACKLOG, limit);
    }

    private void startSteering(long now) {
        vars.steering.start(params.steer ? params.policy.bounded(params.threshold) : params.threshold, now);
    }

    private void startInterval(long now) {
        vars.quietSince = now;
        vars.quietCumulated = vars.cumulated;
    }

    /** Catches up with the time since the latest arrival, and tells whether the queue is above its threshold. */
    private boolean observe(long now, long backlog) {
        long gap = now - vars.arrivedAt;
        vars.arrivedAt = now;
        if (params.steer) {
            vars.steering.observe(params.policy, stats.steering, gap, vars.delay, backlog);
        }
        VirtualQueue virtual = vars.steering.vq;
        boolean above = virtual.active ? virtual.length > virtual.threshold : vars.delay > vars.steering.threshold;
        if (above) {
            vars.cumulated = Math.min(params.maxCumulated, vars.cumulated + 2 * Math.min(params.maxCumulated, gap));
            vars.phase = vars.phase == Phase.DRAIN ? Phase.CLEAR : vars.phase;
        } else if (vars.phase == Phase.CLEAR) {
            vars.cumulated = Math.max(0, vars.cumulated - gap);
        }
        if ((virtual.active ? virtual.length : backlog) == 0) {
            foundEmpty(now);
        }
        return above;
    }

    private void foundEmpty(long now) {
        if (vars.phase == Phase.OVERFLOW) {
            vars.phase = Phase.DRAIN;
        }
        if (params.burstGuard) {
            startInterval(now);
        }
        vars.steering.idle();
    }

    private Verdict exceeded(Event event) {
        boolean byVirtualQueue = vars.steering.vq.active;
        if (vars.steering.cycle == Steering.Cycle.DRAINED) {
            vars.steering.spare(params.policy, stats.steering, event.now());
            return Verdict.PASS;
        }
        if (params.steer) {
            vars.steering.drop(params.policy, stats.steering, event.now(), event.bytes(0));
        }
        startInterval(event.now());
        if (params.ecn && event.ecn().capable()) {
            stats.marked++;
            return Verdict.MARK;
        }
        if (byVirtualQueue) {
            stats.virtualDrops++;
        } else {
            stats.earlyDrops++;
        }
        return Verdict.DROP;
    }
}
