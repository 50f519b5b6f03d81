package org.jqdisc.internal.filter;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.frame.KindOptions;
import org.jqdisc.internal.rtnl.DumpedQdisc;
import org.jqdisc.internal.rtnl.Wanted;
import org.jqdisc.kind.Red;
import org.jspecify.annotations.Nullable;

/** The shared blocks of filters that a qdisc uses, each 0 where it uses none. */
public record SharedBlocks(long ingress, long egress, long earlyDrop, long mark) {
    public static SharedBlocks of(DumpedQdisc qdisc) {
        return of(qdisc.ingressBlock().orElse(0), qdisc.egressBlock().orElse(0), qdisc.options());
    }

    public static SharedBlocks of(Wanted request) {
        return of(request.extras().ingressBlock(), request.extras().egressBlock(), request.options());
    }

    public List<Long> inUse() {
        List<Long> blocks = new ArrayList<>(List.of(ingress, egress, earlyDrop, mark));
        blocks.removeAll(List.of(0L));
        return blocks;
    }

    private static SharedBlocks of(long ingress, long egress, @Nullable KindOptions options) {
        if (options == null || !options.kind().name().equals("red")) {
            return new SharedBlocks(ingress, egress, 0, 0);
        }
        return new SharedBlocks(
                ingress,
                egress,
                options.values().get(Red.EARLY_DROP_BLOCK, 0L),
                options.values().get(Red.MARK_BLOCK, 0L));
    }
}
