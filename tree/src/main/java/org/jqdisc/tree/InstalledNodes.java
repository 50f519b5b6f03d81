package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedNode;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.text.Words;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** Turns what the kernel lists into the requests that would make it again. */
final class InstalledNodes {
    /** Large trees repeat a few sets of options, each of which is decoded once. */
    private final Map<Reported, Decoded> decoded = new HashMap<>();

    private record Reported(
            KindSpec kind, boolean isClass, @Nullable Payload options) {}

    private record Decoded(
            KindOptions options,
            List<KindOptions> amendments,
            @Nullable String flaw) {}

    List<TreeNode> of(List<DumpedQdisc> qdiscs, List<DumpedClass> classes) {
        List<TreeNode> parts = new ArrayList<>();
        qdiscs.forEach(qdisc -> parts.add(part(withExtras(qdisc), qdisc)));
        for (DumpedClass found : classes) {
            // hfsc lists its qdisc as a class too.
            if (found.handle().minor() != 0) {
                NodeRequest request = NodeRequest.of(true, found.device())
                        .parent(found.parent())
                        .handle(found.handle());
                parts.add(part(Forest.inFull(request, found.handle().major()), found));
            }
        }
        return parts;
    }

    private static NodeRequest withExtras(DumpedQdisc qdisc) {
        var extras = new NodeRequest.Extras(
                null,
                qdisc.sizeTable().orElse(null),
                qdisc.ingressBlock().orElse(0),
                qdisc.egressBlock().orElse(0));
        return new NodeRequest(false, qdisc.device(), qdisc.parent(), qdisc.handle(), null, extras);
    }

    private TreeNode part(NodeRequest address, DumpedNode node) {
        Decoded settings = decoded.computeIfAbsent(
                new Reported(node.kind(), address.isClass(), node.rawOptions()), unused -> decode(node));
        NodeRequest request = (node.hasEstimator() ? address.estimator(Unreported.USUAL_ESTIMATOR) : address)
                .options(settings.options());
        return new TreeNode(
                request,
                settings.amendments(),
                settings.flaw(),
                "",
                Unreported.names(TreeNode.written(request, "")),
                List.of());
    }

    private static Decoded decode(DumpedNode node) {
        KindOptions reported = node.options();
        String flaw = null;
        if (node.kind().origin() == KindSpec.Origin.UNKNOWN) {
            flaw = "jqdisc does not know its kind";
        } else if (!reported.unknownAttributes().isEmpty()) {
            flaw = "it has settings that jqdisc does not know";
        }
        try {
            List<KindOptions> amendments = new ArrayList<>();
            for (Values amendment : reported.values().schema().hooks().amendments(reported.values())) {
                amendments.add(retyped(reported.holding(amendment)));
            }
            return new Decoded(retyped(reported), List.copyOf(amendments), flaw);
        } catch (IllegalArgumentException e) {
            return new Decoded(reported, List.of(), "its settings cannot be typed: " + e.getMessage());
        }
    }

    /** The options as they come back from a saved file. */
    private static KindOptions retyped(KindOptions reported) {
        KindOptions none = reported.isClass()
                ? reported.kind().classOptions()
                : reported.kind().options();
        KindOptions typed = none.parse(new Words(reported.words()));
        typed.outline();
        return typed;
    }
}
