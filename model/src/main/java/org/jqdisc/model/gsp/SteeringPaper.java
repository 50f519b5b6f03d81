package org.jqdisc.model.gsp;

import static org.jqdisc.model.gsp.Condition.A1_ENOUGH_DIPS;
import static org.jqdisc.model.gsp.Condition.A1_LONG_RATE_ABOVE_MINIMUM;
import static org.jqdisc.model.gsp.Condition.A1_QUEUE_DIPPED;
import static org.jqdisc.model.gsp.Condition.A1_STEP_DOWN_IS_POSITIVE;
import static org.jqdisc.model.gsp.Condition.A1_STOPS_AT_LOWEST_THRESHOLD;
import static org.jqdisc.model.gsp.Condition.A2_DRAINED;
import static org.jqdisc.model.gsp.Condition.A2_EMPTY_AFTER_DISCARD;
import static org.jqdisc.model.gsp.Condition.A2_JUMPS_TO_RESTORED_THRESHOLD;
import static org.jqdisc.model.gsp.Condition.A2_LONG_RATE_BELOW_MINIMUM;
import static org.jqdisc.model.gsp.Condition.A2_SHORT_RATE_BELOW_MINIMUM;
import static org.jqdisc.model.gsp.Condition.A2_STOPS_AT_HIGHEST_THRESHOLD;
import static org.jqdisc.model.gsp.Condition.A2_THRESHOLD_EXCEEDED;
import static org.jqdisc.model.gsp.Condition.A3_HAS_TARGET;
import static org.jqdisc.model.gsp.Condition.A3_LONG_RATE_ABOVE_TARGET;
import static org.jqdisc.model.gsp.Condition.A3_REACHES_HANDOVER;
import static org.jqdisc.model.gsp.Condition.A3_SHORT_RATE_ABOVE_TARGET;
import static org.jqdisc.model.gsp.Condition.A3_STOPS_AT_TARGET_RATE;
import static org.jqdisc.model.gsp.Condition.A3_VIRTUAL;
import static org.jqdisc.model.gsp.Condition.A4_DRAINED;
import static org.jqdisc.model.gsp.Condition.A4_EMPTY_AFTER_DISCARD;
import static org.jqdisc.model.gsp.Condition.A4_LONG_RATE_BELOW_MINIMUM;
import static org.jqdisc.model.gsp.Condition.A4_REACHES_LINK_RATE;
import static org.jqdisc.model.gsp.Condition.A4_SHORT_RATE_BELOW_MINIMUM;
import static org.jqdisc.model.gsp.Condition.A4_THRESHOLD_EXCEEDED;
import static org.jqdisc.model.gsp.Condition.REAL_QUEUE_OUTGROWS_VIRTUAL;

import org.jqdisc.model.Event;
import org.jqdisc.model.Options;

/**
 * Algorithms 1 to 4 of Bless, Hock and Zitterbart in real numbers, under the paper's names. Times are in nanoseconds
 * and rates are fractions of rate_max. It adds to the pseudocode what docs/gsp.md lists.
 */
final class SteeringPaper {
    /** A few steps of the integer format. */
    private static final double SHARE_BOUND = 4.0 / Shares.ONE;

    /** The errors of the averages, as parts of their largest sample. */
    private static final double AVERAGE_BOUND = 1e-4;

    private static final double DEVIATION_BOUND = 1e-3;

    private final Steering integer;
    private final Policy integerPolicy;
    private final Condition.Listener listener;

    private double rateMax;
    private double rateTargetMin;
    private double rateTarget;
    private double threshMin;
    private double threshMax;
    private double threshMinUp;
    private double threshDownMin;
    private double threshVq;
    private double gamma;
    private double alpha;
    private double dipMemory;
    private double rateMemory;
    private long minDips;
    private double vqCapacity;

    private double threshCurr;
    private double tRqMin;
    private boolean discarded;
    private boolean threshUp;
    private long lastDiscard;
    private double bytesSinceDiscard;
    private double rateBdAvg;
    private double largestRate;
    private long discards;
    private long dipCount;
    private PaperAverage dips = new PaperAverage();
    private boolean vqActive;
    private double rateVq;
    private double vqNanobytesPerNano;
    private double vqNanobytes;

    SteeringPaper(GspModel model, Condition.Listener listener) {
        this.integer = model.vars.steering;
        this.integerPolicy = model.params.policy;
        this.listener = listener;
    }

    void setPolicy(Options options, long mtu, long limit, Lockstep step) {
        rateMax = (double) options.get("rate");
        rateTargetMin =
                step.agreedShare("min_util", options.get("min_util") / 0x1p32, integerPolicy.minUtil, SHARE_BOUND);
        rateTarget = step.agreedShare("max_util", options.get("max_util") / 0x1p32, integerPolicy.maxUtil, SHARE_BOUND);
        double nanosPerByte = 1e9 / rateMax;
        double highest = Math.min(options.get("max_delay") * 1e3, Math.ceil(0.75 * limit) * nanosPerByte);
        double lowest = Math.max(options.get("min_threshold") * 1e3, options.get("min_packets") * nanosPerByte * mtu);
        threshMax = step.agreed("highest threshold", highest, (double) integerPolicy.highest, 1);
        threshMin = step.agreed("lowest threshold", Math.min(lowest, threshMax), (double) integerPolicy.lowest, 1);
        threshVq = bounded(options.get("virtual_threshold") * 1e3);
        threshMinUp = 0.025 * (options.get("interval") * 1e3);
        threshDownMin = options.get("step") * 1e3;
        gamma = options.get("margin") / 1e3;
        alpha = options.get("gain") / 1e3;
        dipMemory = options.get("dip_memory") * 1e3;
        rateMemory = options.get("rate_memory") * 1e3;
        minDips = options.get("min_dips");
        vqCapacity = limit * 1e9;
    }

    void start(double threshold, long now) {
        threshCurr = bounded(threshold);
        tRqMin = threshCurr;
        discarded = false;
        threshUp = false;
        lastDiscard = now;
        bytesSinceDiscard = 0;
        discards = 0;
        dipCount = 0;
        dips = new PaperAverage();
        vqActive = false;
    }

    void conform() {
        threshCurr = vqActive ? threshVq : bounded(threshCurr);
        vqActive &= rateTarget < 1;
        rateVq = Math.max(rateVq, rateTarget);
        vqNanobytes = Math.min(vqNanobytes, vqCapacity);
    }

    /** Algorithm 1, line 3, and Algorithm 2, lines 3 and 4. */
    void atArrival(double sojourn, long gap, long backlog) {
        tRqMin = Math.min(sojourn, tRqMin);
        if (vqActive) {
            vqNanobytes = Math.max(0, vqNanobytes - vqNanobytesPerNano * gap);
            boolean outgrown = backlog * 1e9 > vqNanobytes + vqThreshold();
            vqActive = !test(REAL_QUEUE_OUTGROWS_VIRTUAL, outgrown && sojourn > threshMax);
        }
        if (test(vqActive ? A4_EMPTY_AFTER_DISCARD : A2_EMPTY_AFTER_DISCARD, isEmpty(backlog) && discarded)) {
            threshUp = true;
            discarded = false;
        }
    }

    boolean isEmpty(long backlog) {
        return vqActive ? vqNanobytes == 0 : backlog == 0;
    }

    boolean isAbove(double sojourn) {
        return vqActive ? vqNanobytes > vqThreshold() : sojourn > threshCurr;
    }

    /** Algorithms 2 and 4 from line 5 and 4: whether the arriving packet is discarded. */
    boolean discards(boolean exceeded, Event event, Lockstep step) {
        if (!test(vqActive ? A4_THRESHOLD_EXCEEDED : A2_THRESHOLD_EXCEEDED, exceeded)) {
            return false;
        }
        double period = (double) Math.max(1, event.now() - lastDiscard);
        double rate = Math.min(Steering.MOST_OVERLOAD, bytesSinceDiscard * 1e9 / period / rateMax);
        double rateBd =
                step.agreedShare("short-term rate", rate, integer.shortUtil, 1 / period + 1e-6 * rate + SHARE_BOUND);
        if (test(vqActive ? A4_DRAINED : A2_DRAINED, threshUp)) {
            raise(rateBd, agreedAverage(step));
            threshUp = false;
            return false;
        }
        double kept = discards++ == 0 ? 0 : Math.exp(-period / rateMemory);
        rateBdAvg = kept * rateBdAvg + (1 - kept) * rateBd;
        largestRate = Math.max(largestRate, rateBd);
        double average = agreedAverage(step);
        if (!vqActive && test(A1_QUEUE_DIPPED, tRqMin < threshCurr)) {
            lower(average, event.now(), step);
        }
        if (test(A3_HAS_TARGET, rateTarget < 1) && test(A3_LONG_RATE_ABOVE_TARGET, average > rateTarget)) {
            holdBack(rateBd, average, event.bytes(0));
        }
        tRqMin = threshCurr;
        discarded = true;
        lastDiscard = event.now();
        bytesSinceDiscard = 0;
        return true;
    }

    void admit(long length) {
        bytesSinceDiscard += (double) length;
        vqNanobytes = Math.min(vqCapacity, vqNanobytes + length * 1e9);
    }

    void compare(Lockstep step) {
        threshCurr = step.agreed("threshold", threshCurr, (double) integer.threshold, 1);
        tRqMin = step.agreed("least delay", tRqMin, (double) integer.leastDelay, 1);
        step.same("virtual mode", vqActive, integer.vq.active);
        if (vqActive) {
            rateVq = step.agreedShare("virtual rate's share", rateVq, integer.vq.share, SHARE_BOUND);
            vqNanobytesPerNano = step.agreed("virtual rate", rateVq * rateMax, (double) integer.vq.rate, 1);
            step.agreed("virtual length in bytes", vqNanobytes / 1e9, integer.vq.length / 1e9, 1e-3);
        }
    }

    /** Algorithm 1, lines 9 to 15. */
    private void lower(double average, long now, Lockstep step) {
        dips.add(threshCurr - tRqMin, now, dipMemory);
        double mean =
                step.agreed("mean dip", dips.mean(), (double) integer.dips.mean(), 2 + AVERAGE_BOUND * dips.largest());
        double sigma = step.agreed(
                "deviation of the dips",
                dips.deviation(),
                (double) integer.dips.deviation(),
                2 + DEVIATION_BOUND * dips.largest());
        double threshDown = threshCurr - (mean + Math.floor(gamma * sigma));
        threshDown = Math.floor(threshDown / threshDownMin) * threshDownMin;
        if (test(A1_ENOUGH_DIPS, ++dipCount >= minDips)
                && test(A1_STEP_DOWN_IS_POSITIVE, threshDown > 0)
                && test(A1_LONG_RATE_ABOVE_MINIMUM, average > rateTargetMin)) {
            threshCurr = max(threshCurr - threshDown, threshMin, A1_STOPS_AT_LOWEST_THRESHOLD);
        }
    }

    /** Algorithm 2, lines 8 to 10, and Algorithm 4, lines 7 to 10. */
    private void raise(double rateBd, double average) {
        if (!test(vqActive ? A4_SHORT_RATE_BELOW_MINIMUM : A2_SHORT_RATE_BELOW_MINIMUM, rateBd < rateTargetMin)
                || !test(vqActive ? A4_LONG_RATE_BELOW_MINIMUM : A2_LONG_RATE_BELOW_MINIMUM, average < rateTargetMin)) {
            return;
        }
        if (vqActive) {
            rateVq = Math.min(1, rateVq + alpha * (rateTarget - average));
            vqActive = !test(A4_REACHES_LINK_RATE, rateVq == 1);
        } else {
            double raised = max(threshCurr * 2, threshMinUp, A2_JUMPS_TO_RESTORED_THRESHOLD);
            threshCurr = test(A2_STOPS_AT_HIGHEST_THRESHOLD, raised > threshMax) ? threshMax : raised;
        }
    }

    /** Algorithm 3, lines 7 to 12. */
    private void holdBack(double rateBd, double average, long backlog) {
        if (!vqActive && test(A3_SHORT_RATE_ABOVE_TARGET, rateBd > rateTarget)) {
            threshCurr = Math.max(Math.max(threshMin, threshVq), threshCurr * 0.75);
            if (test(A3_REACHES_HANDOVER, threshCurr == threshVq)) {
                vqActive = true;
                rateVq = 1;
                vqNanobytes = Math.min(vqCapacity, backlog * 1e9);
            }
        }
        if (test(A3_VIRTUAL, vqActive)) {
            rateVq = max(rateVq + alpha * (rateTarget - average), rateTarget, A3_STOPS_AT_TARGET_RATE);
        }
    }

    private double agreedAverage(Lockstep step) {
        return step.agreedShare(
                "long-term rate", rateBdAvg, integer.longUtil, AVERAGE_BOUND * Math.max(1, largestRate));
    }

    private double vqThreshold() {
        return Math.min(threshVq * vqNanobytesPerNano, vqCapacity / 2);
    }

    private double bounded(double threshold) {
        return Math.max(threshMin, Math.min(threshMax, threshold));
    }

    private double max(double value, double floor, Condition floorHolds) {
        return test(floorHolds, floor > value) ? floor : value;
    }

    private boolean test(Condition condition, boolean outcome) {
        listener.tested(condition, outcome);
        return outcome;
    }
}
