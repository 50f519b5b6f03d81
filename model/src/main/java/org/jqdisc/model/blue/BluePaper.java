package org.jqdisc.model.blue;

import java.util.List;
import org.jqdisc.model.Event;
import org.jqdisc.model.Options;
import org.jqdisc.model.PaperModel;
import org.jqdisc.model.Verdict;

/** BLUE in real numbers, after Figure 15 and section 3.3 of the thesis, with the two repairs in their plainest form. */
public final class BluePaper implements PaperModel {
    private static final double ONE = 0x1p31;

    /** Sums of the same steps are exact in both models, so they may not part by even one unit of the format. */
    private static final double PMARK_BOUND = 0.5 / ONE;

    /** Verdicts may differ only if the draw is this near to the probability: the rounding of {@code fair_drop}. */
    private static final double DRAW_BOUND = 8 / ONE;

    private final BlueModel integer;
    private Options options = new Options(List.of());
    private double pm;
    private long lastIncrement;
    private long lastDecrement;

    public BluePaper(BlueModel integer) {
        this.integer = integer;
    }

    @Override
    public void follow(Event event, Comparison comparison) {
        switch (event.hook()) {
            case CONFIGURE -> configure(event);
            case RESET -> start(event.now());
            case ENQUEUE -> arrive(event, comparison);
            case DEQUEUE -> {
                if (event.packets(0) == 0) {
                    linkIdle(event.now());
                }
            }
            default -> {}
        }
        comparison.within("marking probability", pm, integer.vars.pmark / ONE, PMARK_BOUND);
    }

    private void configure(Event event) {
        options = event.options();
        if (options.given("init")) {
            start(event.now());
        }
        pm = Math.min(pm, probability("max"));
    }

    private void start(long now) {
        pm = probability("init");
        lastIncrement = now;
        lastDecrement = now;
    }

    private void arrive(Event event, Comparison comparison) {
        long length = event.bytes(0);
        boolean loss = length > options.get("limit");
        if (loss || length > threshold()) {
            congestion(event.now());
        } else if (length == 0 && options.isOn("idle_decay")) {
            idleUntil(event.now());
        } else if (length == 0) {
            linkIdle(event.now());
        }
        boolean markable = options.isOn("ecn") && event.ecn().capable();
        boolean softened = options.isOn("ecn") && options.isOn("fair_drop") && !markable;
        double chance = softened ? pm / (1 + BlueModel.FAIR_DROP_DAMPING * pm) : pm;
        double draw = event.random() / 0x1p32;
        Verdict signal = markable ? Verdict.MARK : Verdict.DROP;
        Verdict verdict = loss ? Verdict.OVERFLOW : draw < chance ? signal : Verdict.PASS;
        comparison.within(
                "draw's distance from the probability, where verdicts differ",
                verdict == event.verdict() ? 0 : Math.abs(draw - chance),
                0,
                DRAW_BOUND);
    }

    private void congestion(long now) {
        if (now - lastIncrement > freezeTime()) {
            pm = Math.min(probability("max"), pm + probability("inc"));
            lastIncrement = now;
            lastDecrement = options.isOn("split_update") ? lastDecrement : now;
        }
    }

    private void linkIdle(long now) {
        if (pm > 0 && now - lastDecrement > freezeTime()) {
            decrement(1, now);
        }
    }

    /** As if the link had asked for a packet at the end of every freeze time. */
    private void idleUntil(long now) {
        long ended = (now - 1 - lastDecrement) / Math.max(1, freezeTime());
        if (pm > 0 && now - lastDecrement > freezeTime()) {
            decrement(Math.max(1, ended), lastDecrement + Math.max(1, ended) * Math.max(1, freezeTime()));
        }
    }

    private void decrement(long times, long last) {
        pm = Math.max(0, pm - times * probability("dec"));
        lastDecrement = last;
        lastIncrement = options.isOn("split_update") ? lastIncrement : Math.max(lastIncrement, last);
    }

    private double threshold() {
        long bytes = options.get("threshold");
        if (bytes == BlueModel.THRESHOLD_OFF) {
            return Double.POSITIVE_INFINITY;
        }
        return bytes == BlueModel.THRESHOLD_HALF ? options.get("limit") / 2.0 : (double) bytes;
    }

    private long freezeTime() {
        return options.get("freeze") * 1000;
    }

    private double probability(String name) {
        return options.get(name) / ONE;
    }
}
