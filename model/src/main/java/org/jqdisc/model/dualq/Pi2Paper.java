package org.jqdisc.model.dualq;

import static org.jqdisc.model.dualq.DualQueue.C;
import static org.jqdisc.model.dualq.DualQueue.L;
import static org.jqdisc.model.dualq.PaperQueues.UNIT;

import org.jqdisc.model.Event;
import org.jqdisc.model.Options;
import org.jqdisc.model.PaperModel;
import org.jqdisc.model.Verdict;
import org.jqdisc.model.dualq.PaperQueues.Delay;

/**
 * DualPI2 in real numbers, after Figures 1 to 3 of the draft, with RFC 9332's ramp and overload. As in the draft, the
 * controlled variable p is the L4S probability.
 *
 * <p>An integrator keeps every rounding error for good, so a bound on its whole run would say nothing. Each update
 * therefore starts from the integer model's probability, and must end within one step of the gains' format.
 */
public final class Pi2Paper implements PaperModel {
    private static final double NANOS_PER_SECOND = 1e9;

    /** The rounding of a probability, of its square, and of a ramp's slope. */
    private static final double ROUNDING = 4 * UNIT;

    private final Pi2.Vars integer;
    private final boolean extended;
    private final PaperQueues queues;
    private double p;
    private Delay prevq = new Delay(0, 0);

    public Pi2Paper(Dualpi2Model integer) {
        this(integer.vars, false);
    }

    public Pi2Paper(Dualpi2xModel integer) {
        this(integer.vars.pi2, true);
    }

    private Pi2Paper(Pi2.Vars integer, boolean extended) {
        this.integer = integer;
        this.extended = extended;
        this.queues = new PaperQueues(extended);
    }

    @Override
    public void follow(Event event, Comparison comparison) {
        queues.follow(event, comparison);
        switch (event.hook()) {
            case CONFIGURE -> p = k() * integer.prob * UNIT;
            case RESET -> {
                prevq = extended ? new Delay(0, 0) : prevq;
                settle(0, 0, comparison);
            }
            case TICK -> update(event, comparison);
            case ENQUEUE -> enqueue(event, comparison);
            case DEQUEUE -> dequeue(event, comparison);
            default -> {}
        }
    }

    private void update(Event event, Comparison comparison) {
        Delay curq = queues.delay(event, C);
        if (!extended || !options().isOn("pi_input")) {
            Delay other = queues.delay(event, L);
            curq = new Delay(Math.max(curq.nanos(), other.nanos()), Math.max(curq.error(), other.error()));
        }
        double offset = curq.nanos() - queues.nanos("target");
        double growth = curq.nanos() - prevq.nanos();
        double gainStep = Math.scalb(UNIT, extended ? -Pi2.GAIN_BITS : -Dualpi2Model.GAIN_BITS);
        double error = gainStep * (Math.abs(offset) + Math.abs(growth))
                + gain("alpha") * curq.error()
                + gain("beta") * (curq.error() + prevq.error());
        prevq = curq;
        settle(p + k() * (gain("alpha") * offset + gain("beta") * growth), error + ROUNDING, comparison);
        comparison.within("time to the next update", queues.nanos("tupdate"), (double) event.result(), 0);
    }

    private void settle(double unbounded, double bound, Comparison comparison) {
        double bounded = Math.max(0, Math.min(unbounded, options().isOn("drop_on_overload") ? k() : 1));
        comparison.within("base probability", bounded / k(), integer.prob * UNIT, bound);
        p = k() * integer.prob * UNIT;
    }

    private void enqueue(Event event, Comparison comparison) {
        boolean full = DualQueue.packets(event) + 1 > options().get("limit")
                || event.memory() + event.footprint() > options().get("memlimit");
        double draw = event.random() * UNIT;
        PaperQueues.compareVerdicts(
                event,
                comparison,
                side -> full
                        ? Verdict.OVERFLOW
                        : options().isOn("drop_enqueue") ? coupled(event, draw, side) : Verdict.PASS);
        if (event.verdict().keepsPacket()) {
            boolean step = event.trafficClass() == DualQueue.L4S
                    && event.packets(L) >= options().get("min_qlen_step");
            comparison.within("queue joined", event.trafficClass() == 0 ? C : L, event.placedQueue(), 0);
            comparison.within("whether the step applies", step ? 1 : 0, (double) (event.placedNote() >> 31), 0);
        }
    }

    private void dequeue(Event event, Comparison comparison) {
        Delay delay = queues.depart(event, Pi2.bytesAhead(event));
        double draw = event.random() * UNIT;
        PaperQueues.compareVerdicts(event, comparison, side -> {
            Verdict verdict = options().isOn("drop_enqueue") ? Verdict.PASS : coupled(event, draw, side);
            boolean step = Pi2.stepApplies(event) && step(event, delay.leaning(side)) > draw - side * ROUNDING;
            return DualQueue.spareLast(step && verdict != Verdict.DROP ? DualQueue.signal(event) : verdict, event);
        });
    }

    private Verdict coupled(Event event, double draw, int side) {
        long floor = extended ? options().get("pi_floor") : Dualpi2Model.PI_FLOOR;
        if (event.bytes(C) + event.bytes(L) < floor * event.mtu()) {
            return Verdict.PASS;
        }
        return queues.coupledSignal(event, Math.max(0, p + side * k() * ROUNDING), draw);
    }

    /** The probability of a signal by the L4S queue's own AQM. */
    private double step(Event event, double delay) {
        if (options().has("step_thresh_pkts")) {
            return event.packets(L) > options().get("step_thresh_pkts") ? 1 : 0;
        }
        double excess = delay - queues.nanos("step_thresh");
        if (excess <= 0 || !extended) {
            return excess > 0 ? 1 : 0;
        }
        double waitedFor = (double) (queues.measuresSojourn() ? Pi2.bytesAhead(event) : event.bytes(L));
        boolean overFloor = waitedFor / event.mtu() + 1 > options().get("step_floor");
        return overFloor ? Math.min(1, excess / queues.nanos("ramp")) : 0;
    }

    /** What one update adds to p / k for each nanosecond. */
    private double gain(String name) {
        return options().get(name) / (extended ? 1e6 : 256.0) / NANOS_PER_SECOND;
    }

    private double k() {
        return (double) options().get("coupling_factor");
    }

    private Options options() {
        return queues.options();
    }
}
