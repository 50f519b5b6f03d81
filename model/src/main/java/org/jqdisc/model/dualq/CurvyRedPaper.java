package org.jqdisc.model.dualq;

import static org.jqdisc.model.dualq.DualQueue.C;
import static org.jqdisc.model.dualq.DualQueue.L;
import static org.jqdisc.model.dualq.PaperQueues.UNIT;

import org.jqdisc.model.Event;
import org.jqdisc.model.Options;
import org.jqdisc.model.PaperModel;
import org.jqdisc.model.Verdict;
import org.jqdisc.model.dualq.PaperQueues.Delay;

/** Curvy RED in real numbers, after Figure 4 of the draft, with the coupling of its equation (1). */
public final class CurvyRedPaper implements PaperModel {
    /** The rounding of the base probability, for each power that it is raised to. */
    private static final double ROUNDING = 4 * UNIT;

    private final CurvyRedModel integer;
    private final PaperQueues queues = new PaperQueues(true);

    /** The integer average loses under a nanosecond a packet, and forgets that as it forgets a sample. */
    private Delay average = new Delay(0, 0);

    public CurvyRedPaper(CurvyRedModel integer) {
        this.integer = integer;
    }

    @Override
    public void follow(Event event, Comparison comparison) {
        queues.follow(event, comparison);
        switch (event.hook()) {
            case RESET -> average = new Delay(0, 0);
            case ENQUEUE -> {
                boolean full = DualQueue.packets(event) + 1 > options().get("limit");
                PaperQueues.compareVerdicts(event, comparison, side -> full ? Verdict.OVERFLOW : Verdict.PASS);
            }
            case DEQUEUE -> dequeue(event, comparison);
            default -> {}
        }
        comparison.within("smoothed Classic delay", average.nanos(), (double) integer.vars.avgDelay, average.error());
    }

    private void dequeue(Event event, Comparison comparison) {
        Delay own = queues.depart(event, event.note());
        double draw = event.random() * UNIT;
        if (event.queue() == C) {
            double alpha = Math.pow(2, (double) -options().get("smoothing"));
            average = new Delay(
                    alpha * own.nanos() + (1 - alpha) * average.nanos(),
                    alpha * own.error()
                            + (1 - alpha) * average.error()
                            + 1
                            + 4 * Math.ulp(own.nanos() + average.nanos()));
        }
        PaperQueues.compareVerdicts(event, comparison, side -> {
            Verdict verdict = event.trafficClass() == DualQueue.L4S
                    ? l4s(event, own, draw, side)
                    : queues.coupledSignal(event, markingProbability(average, side), draw);
            return DualQueue.spareLast(verdict, event);
        });
    }

    private Verdict l4s(Event event, Delay own, double draw, int side) {
        double pL = markingProbability(queues.delay(event, C), side);
        double flood = markingProbability(own, side);
        Verdict verdict = queues.coupledSignal(event, flood >= 1 ? Math.max(pL, flood) : pL, draw);
        boolean overStep = options().has("step_thresh")
                ? event.bytes(L) > options().get("step_thresh")
                : own.leaning(side) > queues.nanos("step_thresh_time");
        return overStep && verdict != Verdict.DROP ? DualQueue.signal(event) : verdict;
    }

    /** k times the chance that delay / 2^S_C is above the greatest of U random numbers. */
    private double markingProbability(Delay delay, int side) {
        double u = (double) options().get("curviness");
        double chance = Math.pow(Math.min(1, delay.leaning(side) / queues.nanos("scale")), u);
        return options().get("coupling_factor") * Math.max(0, chance + side * u * ROUNDING);
    }

    private Options options() {
        return queues.options();
    }
}
