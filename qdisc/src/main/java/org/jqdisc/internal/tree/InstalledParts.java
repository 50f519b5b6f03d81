package org.jqdisc.internal.tree;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Estimator;
import org.jqdisc.Options;
import org.jqdisc.internal.frame.KindOptions;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.rtnl.DumpedClass;
import org.jqdisc.internal.rtnl.DumpedNode;
import org.jqdisc.internal.rtnl.DumpedQdisc;
import org.jqdisc.internal.rtnl.Wanted;
import org.jqdisc.internal.text.Words;
import org.jqdisc.kind.Gred;

/** Turns what the kernel lists into the requests that would make it again. */
final class InstalledParts {
    /** The kernel tells that there is an estimator, but not its times. */
    private static final Estimator USUAL_ESTIMATOR = new Estimator(Duration.ofSeconds(1), Duration.ofSeconds(8));

    private InstalledParts() {}

    static List<Part> of(List<DumpedQdisc> qdiscs, List<DumpedClass> classes) {
        List<Part> parts = new ArrayList<>();
        qdiscs.forEach(qdisc -> parts.add(part(withExtras(qdisc), qdisc)));
        for (DumpedClass found : classes) {
            // hfsc lists its qdisc as a class too.
            if (found.handle().minor() != 0) {
                Wanted request =
                        Wanted.of(true, found.device()).parent(found.parent()).handle(found.handle());
                parts.add(part(Forest.inFull(request, found.handle().major()), found));
            }
        }
        return parts;
    }

    private static Wanted withExtras(DumpedQdisc qdisc) {
        var extras = new Wanted.Extras(
                null,
                qdisc.sizeTable().orElse(null),
                qdisc.ingressBlock().orElse(0),
                qdisc.egressBlock().orElse(0));
        return new Wanted(false, qdisc.device(), qdisc.parent(), qdisc.handle(), null, extras);
    }

    private static Part part(Wanted address, DumpedNode node) {
        Wanted request = node.statistics().rate().isPresent() ? address.estimator(USUAL_ESTIMATOR) : address;
        KindOptions reported = node.options();
        String flaw = null;
        if (node.kind().origin() == KindSpec.Origin.UNKNOWN) {
            flaw = "jqdisc does not know its kind";
        } else if (!reported.unknownAttributes().isEmpty()) {
            flaw = "it has settings that jqdisc does not know";
        }
        try {
            List<KindOptions> amendments = new ArrayList<>();
            if (node.kind().equals(Gred.KIND)) {
                for (Options queue : reported.get(Gred.VIRTUAL_QUEUES).orElse(List.of())) {
                    amendments.add(retyped((KindOptions) queue));
                }
            }
            return new Part(request.options(retyped(reported)), List.copyOf(amendments), flaw, "");
        } catch (IllegalArgumentException e) {
            return new Part(
                    request.options(reported), List.of(), "its settings cannot be typed: " + e.getMessage(), "");
        }
    }

    /** The options as they come back from a saved file. */
    private static KindOptions retyped(KindOptions reported) {
        KindOptions none = reported.isClass()
                ? reported.kind().classOptions()
                : reported.kind().options();
        KindOptions typed = none.parse(new Words(reported.words()));
        typed.encode(ByteOrder.nativeOrder());
        return typed;
    }
}
