package org.jqdisc.tree;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jqdisc.Estimator;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KernelHandling.Quirk;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** The settings of a qdisc or class that the kernel acts on and does not report: its estimator's times, and what its kind declares. */
final class Unreported {
    static final String ESTIMATOR = "estimator";

    /** What stands for an estimator's times where they are not known. */
    static final Estimator USUAL_ESTIMATOR = new Estimator(Duration.ofSeconds(1), Duration.ofSeconds(8));

    private Unreported() {}

    /** All that the node has. */
    static Set<String> names(TreeNode node) {
        return names(node, field -> true, node.request().extras().estimator() != null);
    }

    /** Those to which the node's lines give a value. */
    static Set<String> stated(TreeNode node) {
        return names(
                node,
                field -> valueOf(field, node) != null,
                node.request().extras().estimator() != null);
    }

    /** Those of an installed node that are guessed, and that make a difference to it. */
    static Set<String> guessed(TreeNode node) {
        return node.unknown().isEmpty()
                ? Set.of()
                : names(
                        node,
                        field -> node.unknown().contains(field.name()) && isInEffect(field, node),
                        node.unknown().contains(ESTIMATOR));
    }

    /** Those that a new node made from the installed one's lines may have otherwise. */
    static Set<String> uncertain(TreeNode node) {
        return names(
                node,
                field -> (node.unknown().contains(field.name())
                                || field.handling().has(Quirk.VOLATILE))
                        && isInEffect(field, node),
                node.unknown().contains(ESTIMATOR));
    }

    /** Whether the node has any that makes a difference to it. */
    static boolean anyInEffect(TreeNode node) {
        return !names(
                        node,
                        field -> isInEffect(field, node),
                        node.request().extras().estimator() != null)
                .isEmpty();
    }

    /** Whether any of these names is one that packets depend on. An estimator only measures. */
    static boolean affectTraffic(Set<String> names) {
        return names.stream().anyMatch(name -> !name.equals(ESTIMATOR));
    }

    static Set<String> differing(TreeNode wanted, TreeNode installed) {
        return names(
                wanted,
                field -> !Objects.equals(valueOf(field, wanted), valueOf(field, installed)),
                !alike(
                        wanted.request().extras().estimator(),
                        installed.request().extras().estimator()));
    }

    /** Whether a change in place might leave a setting in force that the wanted node is not to have. */
    static boolean wouldLinger(TreeNode wanted, TreeNode installed) {
        return !names(
                        wanted,
                        field -> valueOf(field, wanted) == null
                                && !field.handling().has(Quirk.VOLATILE)
                                && (installed.unknown().contains(field.name())
                                        ? isInEffect(field, wanted)
                                        : valueOf(field, installed) != null),
                        false)
                .isEmpty();
    }

    static boolean alike(@Nullable Estimator one, @Nullable Estimator other) {
        if (one == null || other == null) {
            return Objects.equals(one, other);
        }
        return asSent(one).equals(asSent(other));
    }

    /** The amendments of which the kernel reports something. */
    static List<KindOptions> reportedAmendments(TreeNode node) {
        return node.amendments().stream()
                .filter(amendment -> !isAllUnreported(amendment))
                .toList();
    }

    /** The installed node with the values that its written lines gave it, but for those that are {@code unknown}. */
    static TreeNode merged(TreeNode reported, TreeNode written, Set<String> unknown, boolean adjusted) {
        Values values = reported.options().values();
        for (DeclaredField<?> field : values.schema().fields()) {
            if (field.handling().has(Quirk.UNREPORTED) && !unknown.contains(field.name())) {
                values = copy(field, written.options().values(), values);
            }
        }
        NodeRequest request = reported.request().options(reported.options().holding(values));
        Estimator estimator = written.request().extras().estimator();
        if (estimator != null && request.extras().estimator() != null && !unknown.contains(ESTIMATOR)) {
            request = request.estimator(estimator);
        }
        List<KindOptions> amendments = new ArrayList<>(reported.amendments());
        written.amendments().stream().filter(Unreported::isAllUnreported).forEach(amendments::add);
        return new TreeNode(
                request, amendments, reported.flaw(), "", unknown, adjusted ? TreeWriter.lines(written) : List.of());
    }

    /** For a message, such as "limit and action". */
    static String inWords(Set<String> names) {
        return String.join(" and ", names).replace(ESTIMATOR, "estimator's times");
    }

    private static Set<String> names(TreeNode node, Predicate<DeclaredField<?>> chosen, boolean withEstimator) {
        List<DeclaredField<?>> unreported = node.options().values().schema().unreported();
        if (unreported.isEmpty() && !withEstimator) {
            return Set.of();
        }
        Set<String> names = new LinkedHashSet<>();
        for (DeclaredField<?> field : unreported) {
            if (chosen.test(field)) {
                names.add(field.name());
            }
        }
        if (withEstimator) {
            names.add(ESTIMATOR);
        }
        return names.isEmpty() ? Set.of() : names;
    }

    private static boolean isInEffect(DeclaredField<?> field, TreeNode node) {
        return node.hooks().isInEffect(field, node.options().values());
    }

    private static @Nullable Object valueOf(DeclaredField<?> field, TreeNode node) {
        Object value = node.options().values().get(field);
        for (KindOptions amendment : node.amendments()) {
            value = amendment.values().has(field) ? amendment.values().get(field) : value;
        }
        return value;
    }

    private static boolean isAllUnreported(KindOptions amendment) {
        return amendment.fields().stream()
                .allMatch(field ->
                        amendment.values().schema().declared(field).handling().has(Quirk.UNREPORTED));
    }

    private static Payload asSent(Estimator estimator) {
        var bytes = new PayloadWriter(ByteOrder.nativeOrder());
        Encoder.writeEstimator(estimator, bytes);
        return bytes.toPayload();
    }

    private static <T> Values copy(DeclaredField<T> field, Values from, Values to) {
        return to.with(field, from.get(field));
    }
}
