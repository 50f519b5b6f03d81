package org.jqdisc.tree;

import java.util.Objects;
import org.jqdisc.Estimator;
import org.jqdisc.internal.classifier.u32.U32;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.RuleRequest;
import org.jspecify.annotations.Nullable;

/**
 * A filter in a tree, or the template of a chain.
 *
 * @param rank where it is, in a form that is the same however the place was written
 * @param origin the file and line that describe it, or empty for an installed one
 * @param reported the rule as the kernel gave it, or null if the request is known to be what was written
 */
record TreeFilter(
        Rank rank,
        RuleRequest request,
        Standing standing,
        String origin,
        @Nullable Rule reported) {
    /**
     * One priority of one chain. Its filters are kept or made anew together, since their order matters.
     *
     * @param scope the block, or the place of the qdisc, whose filters have u32's tables in common
     */
    record Rank(Attachment scope, Attachment place, long chain, int priority) {
        /** The rank of the chain's template. */
        Rank wholeChain() {
            return new Rank(scope, place, chain, 0);
        }

        boolean isWholeChain() {
            return priority == 0;
        }
    }

    /** Whether the request would put an installed filter back. */
    enum Standing {
        RESTORABLE,
        /** It would not, but the filter sends to a device that has gone, and so is no loss. */
        ORPHANED,
        IRREPLACEABLE
    }

    static TreeFilter written(Rank rank, RuleRequest request, String origin) {
        return new TreeFilter(rank, request, Standing.RESTORABLE, origin, null);
    }

    Rule rule() {
        return Objects.requireNonNull(request.rule());
    }

    boolean restorable() {
        return standing == Standing.RESTORABLE;
    }

    boolean isU32() {
        return rule().classifier().equals(U32.KIND);
    }

    /** An estimator belongs to the actions, so without any it is not made. */
    @Nullable
    Estimator estimator() {
        return rule().actionList().isEmpty() ? null : request.estimator();
    }

    boolean guessesEstimator() {
        return reported != null && estimator() != null;
    }

    TreeFilter with(Rule rule) {
        return new TreeFilter(rank, request.rule(rule), standing, origin, reported);
    }
}
