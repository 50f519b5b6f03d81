package org.jqdisc.model.gsp;

import org.jqdisc.model.PaperModel.Comparison;

/**
 * Keeps the two models on one path. A rounding error beside a threshold would part them for good, so a decision goes by
 * the integer model's value of a quantity, once that is shown to be within a bound of the real one.
 */
record Lockstep(Comparison comparison) {
    double agreed(String quantity, double paper, double integer, double bound) {
        comparison.within(quantity, paper, integer, bound);
        return integer;
    }

    double agreedShare(String quantity, double paper, long integer, double bound) {
        return agreed(quantity, paper, (double) integer / Shares.ONE, bound);
    }

    void same(String quantity, boolean paper, boolean integer) {
        comparison.within(quantity, paper ? 1 : 0, integer ? 1 : 0, 0);
    }
}
