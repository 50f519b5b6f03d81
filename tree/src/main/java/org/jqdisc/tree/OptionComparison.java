package org.jqdisc.tree;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jqdisc.SizeTable;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KernelHandling.Quirk;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.host.KernelClock;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.SizeTables;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/**
 * Compares the settings of a wanted part with those of an installed one of the same kind. Both go through the wire
 * format and get the kernel's defaults, so that it does not matter how a value was written, or whether it was.
 */
final class OptionComparison {
    private final Forest wanted;
    private final Set<NodeKey> holdingClasses = new HashSet<>();

    /** Large trees ask the same few questions many times. */
    private final Map<Question, List<DeclaredField<?>>> answers = new HashMap<>();

    private record Question(KindOptions typed, KindOptions installed, Surroundings surroundings) {}

    OptionComparison(Forest wanted) {
        this.wanted = wanted;
        for (TreeNode part : wanted.parts()) {
            if (part.request().isClass()) {
                holdingClasses.add(new NodeKey(
                        part.request().device(), true, part.request().parent()));
            }
        }
    }

    /** Whether they are alike in all that the kernel reports. */
    boolean alike(TreeNode part, TreeNode installed) {
        NodeRequest.Extras one = part.request().extras();
        NodeRequest.Extras other = installed.request().extras();
        try {
            return (one.estimator() == null) == (other.estimator() == null)
                    && Objects.equals(asReported(one.sizeTable()), asReported(other.sizeTable()))
                    && differing(part, part.options(), installed.options()).isEmpty()
                    && amendmentsAlike(part, installed);
        } catch (IllegalArgumentException cannotBeSent) {
            return false;
        }
    }

    /** The wanted options, with the defaults spelt out that the kernel would otherwise leave as they are now. */
    KindOptions resetting(TreeNode part, TreeNode installed) {
        KindOptions options = part.options();
        Values expected = asReported(options, surroundingsOf(part));
        for (DeclaredField<?> field : differing(part, options, installed.options())) {
            if (field.isSettable() && !options.values().has(field)) {
                options = withExpected(options, field, expected);
            }
        }
        return options;
    }

    /** The names of the options that differ. */
    List<String> differences(TreeNode part, TreeNode installed) {
        try {
            return differing(part, part.options(), installed.options()).stream()
                    .filter(DeclaredField::isSettable)
                    .map(DeclaredField::name)
                    .toList();
        } catch (IllegalArgumentException cannotBeSent) {
            return List.of();
        }
    }

    private boolean amendmentsAlike(TreeNode part, TreeNode installed) {
        if (part.amendments().isEmpty() && installed.amendments().isEmpty()) {
            return true;
        }
        List<KindOptions> ours = Unreported.reportedAmendments(part);
        List<KindOptions> theirs = Unreported.reportedAmendments(installed);
        return ours.size() == theirs.size()
                && ours.stream()
                        .allMatch(one -> theirs.stream()
                                .anyMatch(other -> differing(part, one, other).isEmpty()));
    }

    private List<DeclaredField<?>> differing(TreeNode part, KindOptions typed, KindOptions installed) {
        return typed.equals(installed)
                ? List.of()
                : answers.computeIfAbsent(
                        new Question(typed, installed, surroundingsOf(part)), OptionComparison::differing);
    }

    private static List<DeclaredField<?>> differing(Question question) {
        KindOptions typed = question.typed();
        Values one = asReported(typed, question.surroundings());
        Values other = asReported(question.installed(), question.surroundings());
        List<DeclaredField<?>> fields = new ArrayList<>();
        for (DeclaredField<?> field : one.schema().fields()) {
            boolean free = field.handling().has(Quirk.IGNORED)
                    || field.handling().has(Quirk.UNREPORTED)
                    || (field.handling().has(Quirk.ARBITRARY_IF_LEFT_OUT)
                            && !typed.values().has(field));
            if (!free && !Objects.equals(unlessZero(field, one), unlessZero(field, other))) {
                fields.add(field);
            }
        }
        return fields;
    }

    private static Values asReported(KindOptions typed, Surroundings surroundings) {
        Values values = throughTheWire(typed);
        Values sent = values.schema().complete(typed.values());
        List<DeclaredField<?>> leftOut = new ArrayList<>();
        for (DeclaredField<?> field : values.schema().fields()) {
            if (field.isSettable() && !sent.has(field) && unlessZero(field, values) == null) {
                leftOut.add(field);
            }
        }
        values = withDefaults(values, leftOut, typed);
        return values.schema().asInstalled(values, sent, surroundings);
    }

    private Surroundings surroundingsOf(TreeNode part) {
        NodeRequest request = part.request();
        Link device = wanted.device(request.device());
        TreeNode qdisc = request.isClass() ? wanted.qdisc(request.device(), request.handle()) : null;
        return new Surroundings(
                device.txQueueLength(),
                device.largestFrame(),
                jiffy(),
                qdisc == null ? null : qdisc.options().values(),
                !holdingClasses.contains(part.key()));
    }

    private static @Nullable Duration jiffy() {
        try {
            return KernelClock.jiffy();
        } catch (NetlinkException unknownLength) {
            return null;
        }
    }

    private static @Nullable SizeTable asReported(@Nullable SizeTable table) {
        return table == null ? null : SizeTables.asReported(table);
    }

    private static Values throughTheWire(KindOptions typed) {
        return KindOptions.decode(typed.kind(), typed.isClass(), typed.outline())
                .values();
    }

    /**
     * The defaults as they would come back if they had been typed, which is not at all where one does not apply. They
     * go through the wire together, and one by one only if some contradict the rest.
     */
    private static Values withDefaults(Values values, List<DeclaredField<?>> fields, KindOptions typed) {
        Values result = values;
        try {
            KindOptions speltOut = typed;
            for (DeclaredField<?> field : fields) {
                speltOut = withDefault(speltOut, field);
            }
            Values reported = speltOut.equals(typed) ? values : throughTheWire(speltOut);
            for (DeclaredField<?> field : fields) {
                result = copy(field, reported, result);
            }
        } catch (IllegalArgumentException contradiction) {
            for (DeclaredField<?> field : fields) {
                result = fields.size() == 1 ? result.with(field, null) : withDefaults(result, List.of(field), typed);
            }
        }
        return result;
    }

    private static <T> KindOptions withDefault(KindOptions options, DeclaredField<T> field) {
        T usual = field.defaultValue();
        return usual == null ? options : options.with(field, usual);
    }

    private static <T> Values copy(DeclaredField<T> field, Values from, Values to) {
        return to.with(field, field.constraints().defaultWords() == null ? null : from.get(field));
    }

    /** Kinds differ in whether they report what is off as zero or not at all. */
    private static <T> @Nullable T unlessZero(DeclaredField<T> field, Values values) {
        T value = values.get(field);
        return value == null || (field.unit().isZero(value) && !field.handling().has(Quirk.ON_AT_ZERO)) ? null : value;
    }

    private static <T> KindOptions withExpected(KindOptions options, DeclaredField<T> field, Values expected) {
        T value = expected.get(field);
        if (value == null && !field.handling().has(Quirk.ON_AT_ZERO) && field.unit() instanceof Scalar<T> scalar) {
            value = scalar.fromWire(0);
        }
        return value == null ? options : options.with(field, value);
    }
}
