package org.jqdisc.model.dualq;

import static org.jqdisc.model.dualq.DualQueue.C;
import static org.jqdisc.model.dualq.DualQueue.L;
import static org.jqdisc.model.dualq.DualQueue.NANOS_PER_MICRO;
import static org.jqdisc.model.dualq.DualQueue.U32_MAX;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;
import org.jqdisc.model.Options;
import org.jqdisc.model.Verdict;

/** What {@code dualpi2} and {@code dualpi2x} share: admission, the PI controller, and the joining of its signals. */
record Pi2(Params params, Vars vars, Stats stats) {
    /** A gain times nanoseconds is a probability with this many bits more than 32. */
    static final int GAIN_BITS = 16;

    private static final long MAX_TERM = (1L << 62) - 1;

    /** A packet's note holds the bytes that were ahead of it, and this if the step may signal it. */
    private static final long NOTE_STEP = 1L << 31;

    static final class Params {
        final DualQueue dualq = new DualQueue();
        long memlimit;
        long minQlenStep;
        long stepThresh;
        long target;
        long tupdate;
        long alpha;
        long beta;
        long piFloor;
        boolean stepInPackets;
        boolean dropEnqueue;
    }

    static final class Vars {
        long prob;
        long maxq;
        long maxMemory;
        long credit;
        long lastDelay;
    }

    static final class Stats {
        final long[] packetsIn = new long[2];
        long ecnMark;
        long stepMarks;
    }

    static Set<Feature> features() {
        return EnumSet.of(
                Feature.TWO_QUEUES,
                Feature.TIMESTAMPS,
                Feature.MEMORY,
                Feature.DEQUEUE_VERDICTS,
                Feature.CLASSES,
                Feature.SPLIT_GSO,
                Feature.TIMER,
                Feature.EMPTY_POLLS,
                Feature.SILENT_DROPS);
    }

    static Optional<String> check(Options options, Event event) {
        if (!Alternatives.keepLatest(options, "step_thresh", "step_thresh_pkts")) {
            return Optional.of("step_thresh is a time or a number of packets, not both");
        }
        if (!options.given("memlimit") && (options.given("limit") || !options.has("memlimit"))) {
            options.set("memlimit", Math.min(U32_MAX, options.get("limit") * 2 * event.mtu()));
        }
        return Optional.empty();
    }

    static long bytesAhead(Event event) {
        return event.note() % NOTE_STEP;
    }

    static boolean stepApplies(Event event) {
        return event.note() >= NOTE_STEP;
    }

    /** Follows the configuration of the queues. The gains and the floor are left to the kind. */
    void configure(Options options) {
        params.memlimit = options.get("memlimit");
        params.target = options.get("target") * NANOS_PER_MICRO;
        params.tupdate = options.get("tupdate") * NANOS_PER_MICRO;
        params.dropEnqueue = options.isOn("drop_enqueue");
        params.minQlenStep = options.get("min_qlen_step");
        params.stepInPackets = options.has("step_thresh_pkts");
        params.stepThresh =
                params.stepInPackets ? options.get("step_thresh_pkts") : options.get("step_thresh") * NANOS_PER_MICRO;
        if (options.given("classic_protection")) {
            restartCredit();
        }
        setProbability(vars.prob);
    }

    void reset() {
        vars.prob = 0;
        vars.maxq = 0;
        vars.maxMemory = 0;
        restartCredit();
        stats.packetsIn[C] = 0;
        stats.packetsIn[L] = 0;
        stats.ecnMark = 0;
        stats.stepMarks = 0;
    }

    void restartCredit() {
        vars.credit = params.dualq.firstCredit;
    }

    void update(long delay) {
        long step = term(params.alpha, delay - params.target) + term(params.beta, delay - vars.lastDelay);
        setProbability(vars.prob + step / (1L << GAIN_BITS));
        vars.lastDelay = delay;
    }

    Verdict arrive(Event event) {
        long memory = event.memory() + event.footprint();
        if (DualQueue.packets(event) >= params.dualq.limit || memory > params.memlimit) {
            return Verdict.OVERFLOW;
        }
        Verdict verdict = params.dropEnqueue && vars.prob > 0 ? counted(judge(event, event.random())) : Verdict.PASS;
        if (verdict.keepsPacket()) {
            int queue = DualQueue.queueFor(event);
            boolean step = event.trafficClass() == DualQueue.L4S && event.packets(L) >= params.minQlenStep;
            event.place(queue, event.bytes(queue) + (step ? NOTE_STEP : 0));
            stats.packetsIn[queue]++;
            vars.maxq = Math.max(vars.maxq, DualQueue.packets(event));
            vars.maxMemory = Math.max(vars.maxMemory, memory);
        }
        return verdict;
    }

    /** The coupled signal, and then the step's if {@code step} says that the packet is over it. */
    Verdict depart(Event event, long draw, boolean step) {
        Verdict verdict = params.dropEnqueue ? Verdict.PASS : counted(DualQueue.spareLast(judge(event, draw), event));
        if (step && verdict.keepsPacket()) {
            verdict = counted(DualQueue.spareLast(DualQueue.signal(event), event));
            stats.stepMarks += verdict == Verdict.MARK ? 1 : 0;
        }
        if (verdict.keepsPacket()) {
            vars.credit += params.dualq.charge(event);
        }
        return verdict;
    }

    int trim(Event event) {
        boolean over = DualQueue.packets(event) > params.dualq.limit || event.memory() > params.memlimit;
        return over ? DualQueue.queueToTrim(event) : Aqm.NO_QUEUE;
    }

    private Verdict judge(Event event, long draw) {
        boolean spared = event.bytes(C) + event.bytes(L) < params.piFloor * event.mtu();
        return spared ? Verdict.PASS : params.dualq.judge(event, vars.prob, draw);
    }

    private Verdict counted(Verdict verdict) {
        stats.ecnMark += verdict == Verdict.MARK ? 1 : 0;
        return verdict;
    }

    private void setProbability(long wanted) {
        vars.prob = Math.max(0, Math.min(wanted, params.dualq.dropOnOverload ? U32_MAX : params.dualq.saturation));
    }

    private static long term(long gain, long error) {
        return gain > 0 && Math.abs(error) > MAX_TERM / gain ? Long.signum(error) * MAX_TERM : gain * error;
    }
}
