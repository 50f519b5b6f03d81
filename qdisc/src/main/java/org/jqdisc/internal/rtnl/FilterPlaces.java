package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.SharedBlocks;
import org.jqdisc.unit.Handle;

/** Where the filters of a device can be. The kernel lists those of one place at a time. */
final class FilterPlaces {

    private FilterPlaces() {}

    static Set<Attachment> among(List<DumpedQdisc> qdiscs, List<DumpedClass> classes) {
        Set<Attachment> places = new LinkedHashSet<>();
        for (DumpedQdisc qdisc : qdiscs) {
            Attachment root = Attachment.ofDevice(qdisc.device());
            for (long block : SharedBlocks.of(qdisc).inUse()) {
                places.add(Attachment.ofBlock(block));
            }
            for (Handle parent : parentsOf(qdisc)) {
                places.add(root.below(parent));
            }
        }
        for (DumpedClass found : classes) {
            if (found.kind().has(KindTrait.FILTERS_IN_CLASSES)) {
                places.add(Attachment.ofDevice(found.device()).below(found.handle()));
            }
        }
        return places;
    }

    /** Where the qdisc has filters that are not in a shared block. */
    private static List<Handle> parentsOf(DumpedQdisc qdisc) {
        boolean bothWays = qdisc.kind().has(KindTrait.FILTERS_BOTH_WAYS);
        List<Handle> parents = new ArrayList<>();
        if (!qdisc.handle().equals(Handle.NONE) && qdisc.ingressBlock().isEmpty()) {
            parents.add(bothWays ? Attachment.INGRESS : qdisc.handle());
        }
        if (bothWays && qdisc.egressBlock().isEmpty()) {
            parents.add(Attachment.EGRESS);
        }
        return parents;
    }
}
