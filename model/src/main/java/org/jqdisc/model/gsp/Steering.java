package org.jqdisc.model.gsp;

/**
 * Algorithms 1 to 4 of "Policy-oriented AQM Steering" in integers: the twin of C's {@code struct steer_vars}. Rates are
 * {@link Shares} of the link's, and a mark counts as a drop.
 */
final class Steering {
    /** Arrivals can outrun the link, but a measure stops at this many times its rate. */
    static final long MOST_OVERLOAD = 1024;

    private static final int MOST_DIPS_COUNTED = 255;

    enum Cycle {
        SETTLED,
        DROPPED,
        DRAINED
    }

    static final class Moves {
        long raises;
        long lowerings;
        long rateRaises;
        long rateLowerings;
        long switches;
    }

    long threshold;
    long leastDelay;
    Cycle cycle = Cycle.SETTLED;
    boolean measured;
    int dipsSeen;
    long droppedAt;
    long bytes;
    long shortUtil;
    long longUtil;
    Utema dips = new Utema();
    VirtualQueue vq = new VirtualQueue();

    void start(long firstThreshold, long now) {
        threshold = firstThreshold;
        leastDelay = firstThreshold;
        cycle = Cycle.SETTLED;
        measured = false;
        dipsSeen = 0;
        droppedAt = now;
        bytes = 0;
        shortUtil = 0;
        longUtil = 0;
        dips = new Utema();
        vq = new VirtualQueue();
    }

    /** Keeps what has been learnt, within the bounds of a new policy. */
    void conform(Policy policy, Moves moves) {
        threshold = vq.active ? policy.handover : policy.bounded(threshold);
        if (vq.active && policy.maxUtil == Shares.ONE) {
            useRealQueue(moves);
        } else if (vq.active) {
            vq.length = Math.min(policy.capacity, vq.length);
            vq.setShare(policy, Math.max(policy.maxUtil, vq.share));
        }
    }

    /** Sees what an arrival finds, {@code gap} after the one before. */
    void observe(Policy policy, Moves moves, long gap, long delay, long backlog) {
        leastDelay = Math.min(leastDelay, delay);
        vq.drain(gap);
        boolean linkIsSlowerThanStated = vq.active && backlog * Policy.GIGA > vq.length + vq.threshold;
        if (linkIsSlowerThanStated && delay > policy.highest) {
            useRealQueue(moves);
        }
    }

    void idle() {
        if (cycle == Cycle.DROPPED) {
            cycle = Cycle.DRAINED;
        }
    }

    void admit(Policy policy, long length) {
        bytes += length;
        if (vq.active) {
            vq.add(policy, length);
        }
    }

    /** Algorithms 2 and 4: in place of the first drop after the queue has drained. */
    void spare(Policy policy, Moves moves, long now) {
        cycle = Cycle.SETTLED;
        measure(policy, now);
        if (shortUtil >= policy.minUtil || longUtil >= policy.minUtil) {
            return;
        }
        if (vq.active) {
            long rise = (policy.maxUtil - longUtil) * policy.gain / Policy.UNITY;
            moves.rateRaises += Long.signum(rise);
            vq.setShare(policy, Math.min(Shares.ONE, vq.share + rise));
            if (vq.share == Shares.ONE) {
                useRealQueue(moves);
            }
        } else {
            moves.raises += Long.signum(policy.highest - threshold);
            threshold = Math.min(policy.highest, Math.max(policy.restored, 2 * threshold));
        }
    }

    /** Algorithms 1 and 3: at a drop. */
    void drop(Policy policy, Moves moves, long now, long backlog) {
        measure(policy, now);
        long kept = measured ? Shares.decay(now - droppedAt, policy.rateMemory) : 0;
        longUtil = Shares.toward(longUtil, shortUtil, Shares.ONE - kept);
        long before = threshold;
        if (!vq.active && leastDelay < threshold) {
            lower(policy, now);
        }
        if (longUtil > policy.maxUtil && policy.maxUtil < Shares.ONE) {
            holdBack(policy, moves, backlog);
        }
        if (threshold < before) {
            moves.lowerings++;
        }
        leastDelay = threshold;
        cycle = Cycle.DROPPED;
        measured = true;
        droppedAt = now;
        bytes = 0;
    }

    private void measure(Policy policy, long now) {
        long utilisation = Shares.scale(policy.timeToSend(bytes), Shares.ONE, now - droppedAt);
        shortUtil = Math.min(MOST_OVERLOAD * Shares.ONE, utilisation);
    }

    private void lower(Policy policy, long now) {
        dips.add(threshold - leastDelay, now, policy.dipMemory);
        dipsSeen = Math.min(MOST_DIPS_COUNTED, dipsSeen + 1);
        long standing = threshold - dips.mean() - dips.deviation() * policy.margin / Policy.UNITY;
        if (standing > 0 && longUtil > policy.minUtil && dipsSeen >= policy.minDips) {
            threshold = Math.max(policy.lowest, threshold - standing / policy.step * policy.step);
        }
    }

    private void holdBack(Policy policy, Moves moves, long backlog) {
        if (!vq.active && shortUtil > policy.maxUtil) {
            threshold = Math.max(policy.handover, (3 * threshold + 3) / 4);
            if (threshold == policy.handover) {
                vq.active = true;
                vq.share = Shares.ONE;
                vq.add(policy, backlog);
                moves.switches++;
            }
        }
        if (vq.active) {
            long share = Math.max(policy.maxUtil, vq.share - (longUtil - policy.maxUtil) * policy.gain / Policy.UNITY);
            moves.rateLowerings += Long.signum(vq.share - share);
            vq.setShare(policy, share);
        }
    }

    private void useRealQueue(Moves moves) {
        vq = new VirtualQueue();
        moves.switches++;
    }
}
