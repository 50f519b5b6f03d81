package org.jqdisc.internal.tree;

import java.util.Objects;
import org.jqdisc.internal.filter.Attachment;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.filter.WantedFilter;

/**
 * A filter in a tree.
 *
 * @param rank where it is, in a form that is the same however the place was written
 * @param restorable whether the request would put an installed one back
 * @param origin the file and line that describe it, or empty for an installed one
 */
record FilterPart(Rank rank, WantedFilter request, boolean restorable, String origin) {
    /** One priority of one chain. Its filters are kept or made anew together, since their order matters. */
    record Rank(Attachment place, long chain, int priority) {}

    Rule rule() {
        return Objects.requireNonNull(request.rule());
    }
}
