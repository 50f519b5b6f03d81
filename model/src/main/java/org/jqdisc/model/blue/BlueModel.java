package org.jqdisc.model.blue;

import java.util.Optional;
import java.util.Set;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;
import org.jqdisc.model.Options;
import org.jqdisc.model.Verdict;

/**
 * BLUE in integers. One probability rises while the queue is long or overflows and falls while the link is idle, by at
 * most one step in each freeze time. Probabilities are fractions of 2^31.
 */
public final class BlueModel implements Aqm {
    static final long THRESHOLD_HALF = 0;
    static final long THRESHOLD_OFF = 0xffff_ffffL;

    /** With {@code fair_drop}, packets that cannot be marked are dropped with probability p / (1 + this * p). */
    static final int FAIR_DROP_DAMPING = 6;

    private static final int FRACTION_BITS = 31;

    /** The limit of a qdisc that was created with none, in full-sized packets. */
    private static final int DEFAULT_PACKETS = 1000;

    static final class Params {
        long limit;
        long threshold;
        long trimTo;
        long freeze;
        long init;
        long inc;
        long dec;
        long max;
        boolean ecn;
        boolean splitUpdate;
        boolean idleDecay;
        boolean fairDrop;
    }

    static final class Vars {
        long pmark;
        long lastInc;
        long lastDec;
    }

    static final class Stats {
        long marked;
        long earlyDrops;
        long limitDrops;
        long otherDrops;
    }

    final Params params = new Params();
    final Vars vars = new Vars();
    final Stats stats = new Stats();

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SIGNALS_ARE_OVERLIMITS);
    }

    @Override
    public Optional<String> check(Options options, Event event) {
        if (!options.has("limit")) {
            options.set("limit", DEFAULT_PACKETS * event.mtu());
        }
        if (options.get("init") > options.get("max")) {
            return Optional.of("init must not be above max");
        }
        long threshold = options.get("threshold");
        if (threshold != THRESHOLD_OFF && threshold >= options.get("limit")) {
            return Optional.of("threshold must be below limit");
        }
        return Optional.empty();
    }

    @Override
    public void configure(Options options, Event event) {
        long limit = options.get("limit");
        long threshold = options.get("threshold");
        params.trimTo = limit < params.limit ? limit : Event.MAX_BACKLOG;
        params.limit = limit;
        params.threshold = threshold == THRESHOLD_HALF ? limit / 2 : Math.min(threshold, limit);
        params.freeze = options.get("freeze") * 1000;
        params.init = options.get("init");
        params.inc = options.get("inc");
        params.dec = options.get("dec");
        params.max = options.get("max");
        params.ecn = options.isOn("ecn");
        params.splitUpdate = options.isOn("split_update");
        params.idleDecay = options.isOn("idle_decay");
        params.fairDrop = options.isOn("fair_drop");
        if (options.given("init")) {
            reset(event);
        }
        vars.pmark = Math.min(vars.pmark, params.max);
    }

    @Override
    public void reset(Event event) {
        vars.pmark = params.init;
        vars.lastInc = event.now();
        vars.lastDec = event.now();
    }

    @Override
    public Verdict enqueue(Event event) {
        long backlog = event.bytes(0);
        if (backlog == 0) {
            lower(event.now(), params.idleDecay);
        } else if (backlog > params.threshold) {
            raise(event.now());
        }
        if (backlog > params.limit) {
            stats.limitDrops++;
            return Verdict.OVERFLOW;
        }
        return vars.pmark == 0 ? Verdict.PASS : signal(event);
    }

    @Override
    public Verdict dequeue(Event event) {
        if (event.bytes(0) == 0) {
            lower(event.now(), false);
        }
        return Verdict.PASS;
    }

    @Override
    public int trim(Event event) {
        if (event.packets(0) == 1 || event.bytes(0) <= params.trimTo) {
            return NO_QUEUE;
        }
        stats.otherDrops++;
        return 0;
    }

    private Verdict signal(Event event) {
        long draw = event.random() / 2;
        if (draw >= vars.pmark) {
            return Verdict.PASS;
        }
        if (params.ecn && event.ecn().capable()) {
            stats.marked++;
            return Verdict.MARK;
        }
        if (params.ecn
                && params.fairDrop
                && draw + FAIR_DROP_DAMPING * ((draw * vars.pmark) >> FRACTION_BITS) >= vars.pmark) {
            return Verdict.PASS;
        }
        stats.earlyDrops++;
        return Verdict.DROP;
    }

    private void raise(long now) {
        if (now - vars.lastInc > params.freeze) {
            vars.pmark = Math.min(params.max, vars.pmark + params.inc);
            vars.lastInc = now;
            if (!params.splitUpdate) {
                vars.lastDec = now;
            }
        }
    }

    /** Takes one step down or, to catch up, one for each freeze time that has ended since the last. */
    private void lower(long now, boolean catchUp) {
        long waited = now - vars.lastDec;
        if (vars.pmark == 0 || waited <= params.freeze) {
            return;
        }
        long period = Math.max(1, params.freeze);
        long steps = catchUp ? Math.max(1, (waited - 1) / period) : 1;
        vars.pmark = Math.max(0, vars.pmark - Math.min(steps, vars.pmark) * params.dec);
        vars.lastDec = catchUp ? vars.lastDec + steps * period : now;
        if (!params.splitUpdate) {
            vars.lastInc = Math.max(vars.lastInc, vars.lastDec);
        }
    }
}
