package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.SharedBlocks;
import org.jspecify.annotations.Nullable;

/**
 * A qdisc or class in a tree.
 *
 * @param amendments the changes that complete it, such as those that give gred's virtual queues their curves
 * @param flaw why the request would not put an installed one back, or null if it would
 * @param origin the file and line that describe it, or empty for an installed one
 * @param unknown for an installed one, the names of its {@link Unreported} settings whose values are only guessed
 * @param adjustedFrom for an installed one, the lines that made it, if the kernel made something else of them
 */
record TreeNode(
        NodeRequest request,
        List<KindOptions> amendments,
        @Nullable String flaw,
        String origin,
        Set<String> unknown,
        List<String> adjustedFrom) {
    static TreeNode written(NodeRequest request, String origin) {
        return new TreeNode(request, List.of(), null, origin, Set.of(), List.of());
    }

    NodeKey key() {
        return NodeKey.of(request);
    }

    KindOptions options() {
        return Objects.requireNonNull(request.options());
    }

    KindHooks hooks() {
        return options().values().schema().hooks();
    }

    String kind() {
        return options().kind().name();
    }

    boolean has(KindTrait trait) {
        return options().kind().has(trait);
    }

    SharedBlocks blocks() {
        return SharedBlocks.of(request);
    }

    TreeNode amendedBy(KindOptions amendment) {
        List<KindOptions> more = new ArrayList<>(amendments);
        more.add(amendment);
        return new TreeNode(request, List.copyOf(more), flaw, origin, unknown, adjustedFrom);
    }

    /** The request that names it, and says no more. */
    NodeRequest address() {
        return NodeRequest.of(request.isClass(), request.device())
                .parent(request.parent())
                .handle(request.handle());
    }
}
