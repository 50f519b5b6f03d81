package org.jqdisc.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.filter.SharedBlocks;
import org.jqdisc.internal.frame.KindOptions;
import org.jqdisc.internal.rtnl.Wanted;
import org.jspecify.annotations.Nullable;

/**
 * A qdisc or class in a tree.
 *
 * @param amendments the changes that complete it, which only gred's virtual queues need
 * @param flaw why the request would not put an installed one back, or null if it would
 * @param origin the file and line that describe it, or empty for an installed one
 */
record Part(
        Wanted request,
        List<KindOptions> amendments,
        @Nullable String flaw,
        String origin) {
    Spot spot() {
        return Spot.of(request);
    }

    KindOptions options() {
        return Objects.requireNonNull(request.options());
    }

    String kind() {
        return options().kind().name();
    }

    SharedBlocks blocks() {
        return SharedBlocks.of(request);
    }

    Part amendedBy(KindOptions amendment) {
        List<KindOptions> more = new ArrayList<>(amendments);
        more.add(amendment);
        return new Part(request, List.copyOf(more), flaw, origin);
    }

    /** The request that names it, and says no more. */
    Wanted address() {
        return Wanted.of(request.isClass(), request.device())
                .parent(request.parent())
                .handle(request.handle());
    }
}
