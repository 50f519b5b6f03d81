package org.jqdisc.model.gsp;

/** Each condition in the steering paper's pseudocode, named by its algorithm, and each bound that may take effect. */
public enum Condition {
    A1_QUEUE_DIPPED,
    A1_ENOUGH_DIPS,
    A1_STEP_DOWN_IS_POSITIVE,
    A1_LONG_RATE_ABOVE_MINIMUM,
    A1_STOPS_AT_LOWEST_THRESHOLD,
    A2_EMPTY_AFTER_DISCARD,
    A2_THRESHOLD_EXCEEDED,
    A2_DRAINED,
    A2_SHORT_RATE_BELOW_MINIMUM,
    A2_LONG_RATE_BELOW_MINIMUM,
    A2_JUMPS_TO_RESTORED_THRESHOLD,
    A2_STOPS_AT_HIGHEST_THRESHOLD,
    A3_HAS_TARGET,
    A3_LONG_RATE_ABOVE_TARGET,
    A3_SHORT_RATE_ABOVE_TARGET,
    A3_REACHES_HANDOVER,
    A3_VIRTUAL,
    A3_STOPS_AT_TARGET_RATE,
    A4_EMPTY_AFTER_DISCARD,
    A4_THRESHOLD_EXCEEDED,
    A4_DRAINED,
    A4_SHORT_RATE_BELOW_MINIMUM,
    A4_LONG_RATE_BELOW_MINIMUM,
    A4_REACHES_LINK_RATE,

    /** Not in the paper: the link is slower than the policy says, and the delay bound is broken. */
    REAL_QUEUE_OUTGROWS_VIRTUAL;

    /** Told of the outcome each time that a condition is tested. */
    public interface Listener {
        void tested(Condition condition, boolean outcome);
    }
}
