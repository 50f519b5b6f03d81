package org.jqdisc.internal.filter;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.internal.rtnl.DumpedClass;
import org.jqdisc.internal.rtnl.DumpedQdisc;
import org.jqdisc.unit.Handle;

/** Where the filters of a device can be. The kernel lists those of one place at a time. */
final class FilterPlaces {
    /** The kinds whose classes can have filters of their own. */
    static final List<String> WITH_FILTERING_CLASSES = List.of("htb", "hfsc", "cbq", "atm");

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
            if (WITH_FILTERING_CLASSES.contains(found.kind().name())) {
                places.add(Attachment.ofDevice(found.device()).below(found.handle()));
            }
        }
        return places;
    }

    /** Where the qdisc has filters that are not in a shared block. */
    private static List<Handle> parentsOf(DumpedQdisc qdisc) {
        boolean clsact = qdisc.kind().name().equals("clsact");
        List<Handle> parents = new ArrayList<>();
        if (!qdisc.handle().equals(Handle.NONE) && qdisc.ingressBlock().isEmpty()) {
            parents.add(clsact ? Attachment.INGRESS : qdisc.handle());
        }
        if (clsact && qdisc.egressBlock().isEmpty()) {
            parents.add(Attachment.EGRESS);
        }
        return parents;
    }
}
