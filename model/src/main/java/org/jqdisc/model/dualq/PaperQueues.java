package org.jqdisc.model.dualq;

import static org.jqdisc.model.dualq.DualQueue.C;
import static org.jqdisc.model.dualq.DualQueue.L;

import java.util.List;
import java.util.function.IntFunction;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Event;
import org.jqdisc.model.Options;
import org.jqdisc.model.PaperModel.Comparison;
import org.jqdisc.model.Verdict;
import org.jqdisc.model.dualq.DualQueue.Scheduler;
import org.jqdisc.model.metric.Metric;
import org.jqdisc.model.metric.PaperMeter;

/** The part of the real-number models that does not depend on the AQM: Figure 1, section 4.1 and equation (1). */
final class PaperQueues {
    static final double UNIT = 0x1p-32;

    private final Metric metric = new Metric();
    private final PaperMeter[] meters = {new PaperMeter(), new PaperMeter()};
    private final boolean offersChoices;
    private Options options = new Options(List.of());
    private Scheduler scheduler = Scheduler.WRR;
    private long mtu;
    private long classicDue;

    /** A delay in nanoseconds, and how far the integer model's may be from it. */
    record Delay(double nanos, double error) {
        double leaning(int side) {
            return Math.max(0, nanos + side * error);
        }
    }

    /** {@code offersChoices} says whether the kind has options for the scheduler and the metric. */
    PaperQueues(boolean offersChoices) {
        this.offersChoices = offersChoices;
    }

    /** Follows the events that concern the queues alone, and leaves the others. */
    void follow(Event event, Comparison comparison) {
        switch (event.hook()) {
            case CONFIGURE -> configure(event);
            case RESET -> {
                resetMeters();
                restartRound();
            }
            case EMPTY -> restartRound();
            case CLASSIFY -> comparison.within("class", isL4s(event.ecn()) ? 1 : -1, (double) event.result(), 0);
            case SELECT -> comparison.within("queue served", next(event), (double) event.result(), 0);
            case TRIM -> {
                if (event.result() >= 0) {
                    meters[(int) event.result()].reset();
                }
            }
            default -> {}
        }
    }

    Options options() {
        return options;
    }

    boolean measuresSojourn() {
        return metric.isSojourn();
    }

    double nanos(String option) {
        return options.get(option) * 1e3;
    }

    Delay delay(Event event, int queue) {
        return new Delay(meters[queue].sample(metric, event, queue), meters[queue].error());
    }

    /** Notes a departure, and gives the delay that it shows. */
    Delay depart(Event event, long ahead) {
        PaperMeter meter = meters[event.queue()];
        Delay delay = new Delay(meter.depart(metric, event, ahead), meter.error());
        if (event.verdict() == Verdict.DROP) {
            meter.dropped();
        } else if (scheduler == Scheduler.WRR && event.packets(1 - event.queue()) > 0) {
            // In hundredths of a byte: Classic is due its share of all that is sent, less what it has sent itself.
            classicDue += event.length() * (options.get("classic_protection") - (event.queue() == C ? 100 : 0));
        }
        return delay;
    }

    /** The signal where L4S traffic is due the probability {@code pL}, which is 1 or more in overload. */
    Verdict coupledSignal(Event event, double pL, double draw) {
        double pC = Math.pow(pL / options.get("coupling_factor"), 2);
        if (event.trafficClass() == DualQueue.EXEMPT) {
            return Verdict.PASS;
        }
        boolean classic = event.trafficClass() == DualQueue.CLASSIC;
        if (pL >= 1 && options.isOn("drop_on_overload")) {
            return pC > draw ? Verdict.DROP : classic ? Verdict.PASS : DualQueue.markIfPossible(event);
        }
        return (classic ? pC : pL) > draw ? DualQueue.signal(event) : Verdict.PASS;
    }

    /**
     * Holds the integer model's verdict between those that the paper gives when every rounded quantity leans as far
     * as it may to the mild side, -1, and to the harsh side, 1.
     */
    @SuppressWarnings("EnumOrdinal") // verdicts are in order of harshness
    static void compareVerdicts(Event event, Comparison comparison, IntFunction<Verdict> leaning) {
        int mild = leaning.apply(-1).ordinal();
        int harsh = leaning.apply(1).ordinal();
        comparison.within(
                "verdict (0 pass, 1 mark, 2 drop, 3 overflow)",
                (mild + harsh) / 2.0,
                event.verdict().ordinal(),
                Math.abs(harsh - mild) / 2.0);
    }

    @SuppressWarnings("EnumOrdinal") // the ordinal is the value on the wire
    private void configure(Event event) {
        options = event.options();
        mtu = event.mtu();
        if (offersChoices) {
            if (metric.differsFrom(options)) {
                resetMeters();
            }
            metric.configure(options);
            scheduler = Scheduler.values()[(int) options.get("scheduler")];
        }
        if (options.given("classic_protection")) {
            restartRound();
        }
    }

    private boolean isL4s(Ecn ecn) {
        long mask = options.get("ecn_mask");
        return ecn == Ecn.CE || (ecn == Ecn.ECT_1 && mask != 2) || (ecn == Ecn.ECT_0 && mask != 1);
    }

    private int next(Event event) {
        if (event.packets(C) == 0 || event.packets(L) == 0) {
            return event.packets(C) == 0 ? L : C;
        }
        if (scheduler == Scheduler.TIME_SHIFTED) {
            return (double) (event.headArrivedAt(L) - event.headArrivedAt(C)) <= nanos("tshift") ? L : C;
        }
        return scheduler == Scheduler.WRR && classicDue > 0 ? C : L;
    }

    private void restartRound() {
        classicDue = mtu * (2 * options.get("classic_protection") - 100);
    }

    private void resetMeters() {
        meters[C].reset();
        meters[L].reset();
    }
}
