package org.jqdisc.internal.message;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KernelHandling;
import org.jqdisc.internal.declare.KindOptions;
import org.jspecify.annotations.Nullable;

/**
 * The shared blocks of filters that a qdisc uses, each 0 where it uses none.
 *
 * @param ofEvents one for each option of its kind that names a block
 */
public record SharedBlocks(long ingress, long egress, List<Long> ofEvents) {
    public static SharedBlocks of(DumpedQdisc qdisc) {
        return of(qdisc.ingressBlock().orElse(0), qdisc.egressBlock().orElse(0), qdisc.options());
    }

    public static SharedBlocks of(NodeRequest request) {
        return of(request.extras().ingressBlock(), request.extras().egressBlock(), request.options());
    }

    public List<Long> inUse() {
        if (ingress == 0 && egress == 0 && ofEvents.isEmpty()) {
            return List.of();
        }
        List<Long> blocks = new ArrayList<>(List.of(ingress, egress));
        blocks.addAll(ofEvents);
        blocks.removeAll(List.of(0L));
        return blocks;
    }

    private static SharedBlocks of(long ingress, long egress, @Nullable KindOptions options) {
        if (options == null) {
            return new SharedBlocks(ingress, egress, List.of());
        }
        List<Long> ofEvents = new ArrayList<>(0);
        for (DeclaredField<?> field : options.values().schema().fields()) {
            if (field.handling().has(KernelHandling.Quirk.SHARED_BLOCK)) {
                ofEvents.add(options.values().get(field) instanceof Long block ? block : 0L);
            }
        }
        return new SharedBlocks(ingress, egress, ofEvents);
    }
}
