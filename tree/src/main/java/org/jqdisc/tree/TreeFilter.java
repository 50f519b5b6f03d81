package org.jqdisc.tree;

import java.util.Objects;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.RuleRequest;

/**
 * A filter in a tree.
 *
 * @param rank where it is, in a form that is the same however the place was written
 * @param restorable whether the request would put an installed one back
 * @param origin the file and line that describe it, or empty for an installed one
 */
record TreeFilter(Rank rank, RuleRequest request, boolean restorable, String origin) {
    /** One priority of one chain. Its filters are kept or made anew together, since their order matters. */
    record Rank(Attachment place, long chain, int priority) {}

    Rule rule() {
        return Objects.requireNonNull(request.rule());
    }
}
