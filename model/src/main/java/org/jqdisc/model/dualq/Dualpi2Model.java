package org.jqdisc.model.dualq;

import static org.jqdisc.model.dualq.DualQueue.C;
import static org.jqdisc.model.dualq.DualQueue.L;
import static org.jqdisc.model.dualq.DualQueue.U32_MAX;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;
import org.jqdisc.model.Options;
import org.jqdisc.model.Verdict;

/** DualPI2 in integers, with the options and the rounding that it has in Linux 6.17 and later. */
public final class Dualpi2Model implements Aqm {
    /** Linux's gains have this many bits more than 32. */
    static final int GAIN_BITS = 6;

    /** The controller spares a packet that finds less than this many MTUs queued. */
    static final int PI_FLOOR = 2;

    private static final long MAX_MICROSECONDS = U32_MAX / DualQueue.NANOS_PER_MICRO;

    final Pi2.Params params = new Pi2.Params();
    final Pi2.Vars vars = new Pi2.Vars();
    final Pi2.Stats stats = new Pi2.Stats();

    private final Pi2 pi2 = new Pi2(params, vars, stats);

    @Override
    public Set<Feature> features() {
        Set<Feature> features = Pi2.features();
        features.add(Feature.READ_BACK);
        return features;
    }

    @Override
    public Optional<String> check(Options options, Event event) {
        for (String time : List.of("tupdate", "step_thresh")) {
            long capped = Math.min(options.get(time), MAX_MICROSECONDS);
            options.restore(time, capped, options.has(time), options.given(time));
        }
        return Pi2.check(options, event);
    }

    @Override
    public void configure(Options options, Event event) {
        params.alpha = gain(options.get("alpha"));
        params.beta = gain(options.get("beta"));
        params.piFloor = PI_FLOOR;
        params.dualq.configure(options, event);
        pi2.configure(options);
    }

    @Override
    public void reset(Event event) {
        pi2.reset();
    }

    @Override
    public int classify(Event event) {
        return params.dualq.classify(event);
    }

    @Override
    public Verdict enqueue(Event event) {
        return pi2.arrive(event);
    }

    @Override
    public int select(Event event) {
        return params.dualq.select(event, vars.credit);
    }

    @Override
    public Verdict dequeue(Event event) {
        long level = params.stepInPackets ? event.packets(L) : event.now() - event.arrivedAt();
        return pi2.depart(
                event, vars.prob > 0 ? event.random() : 0, Pi2.stepApplies(event) && level > params.stepThresh);
    }

    @Override
    public void empty(Event event) {
        pi2.restartCredit();
    }

    @Override
    public long tick(Event event) {
        pi2.update(Math.max(DualQueue.headAge(event, C), DualQueue.headAge(event, L)));
        return params.tupdate;
    }

    @Override
    public int trim(Event event) {
        return pi2.trim(event);
    }

    /** From 256ths of a hertz. */
    private static long gain(long wire) {
        return (wire * U32_MAX / (256 >> GAIN_BITS) / 1_000_000_000) << (Pi2.GAIN_BITS - GAIN_BITS);
    }
}
