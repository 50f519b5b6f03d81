package org.jqdisc.internal.tree;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jqdisc.SizeTable;
import org.jqdisc.internal.frame.Declared;
import org.jqdisc.internal.frame.KindOptions;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.measure.Scalar;
import org.jqdisc.internal.rtnl.Rtnl;
import org.jqdisc.internal.rtnl.SizeTables;
import org.jqdisc.internal.rtnl.Wanted;
import org.jqdisc.kind.Gred;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/**
 * Compares the settings of a wanted part with those of an installed one of the same kind. Both go through the wire
 * format and get the kernel's defaults, so that it does not matter how a value was written, or whether it was.
 */
final class Likeness {
    private final Forest wanted;
    private final Set<Spot> holdingClasses = new HashSet<>();

    Likeness(Forest wanted) {
        this.wanted = wanted;
        for (Part part : wanted.parts()) {
            if (part.request().isClass()) {
                holdingClasses.add(
                        new Spot(part.request().device(), true, part.request().parent()));
            }
        }
    }

    boolean alike(Part part, Part installed) {
        Wanted.Extras one = part.request().extras();
        Wanted.Extras other = installed.request().extras();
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
    KindOptions resetting(Part part, Part installed) {
        KindOptions options = part.options();
        Values expected = asReported(part, options);
        for (Declared<?> field : differing(part, options, installed.options())) {
            if (field.isSettable() && !options.values().has(field)) {
                options = withExpected(options, field, expected);
            }
        }
        return options;
    }

    /** The names of the options that differ. */
    List<String> differences(Part part, Part installed) {
        try {
            return differing(part, part.options(), installed.options()).stream()
                    .filter(Declared::isSettable)
                    .map(Declared::name)
                    .toList();
        } catch (IllegalArgumentException cannotBeSent) {
            return List.of();
        }
    }

    private boolean amendmentsAlike(Part part, Part installed) {
        List<KindOptions> ours = new ArrayList<>(part.amendments());
        ours.sort(Comparator.comparing(queue -> queue.get(Gred.VQ).orElse(0L)));
        boolean alike = ours.size() == installed.amendments().size();
        for (int i = 0; alike && i < ours.size(); i++) {
            alike = differing(part, ours.get(i), installed.amendments().get(i)).isEmpty();
        }
        return alike;
    }

    private List<Declared<?>> differing(Part part, KindOptions typed, KindOptions installed) {
        Values one = asReported(part, typed);
        Values other = asReported(part, installed);
        List<Declared<?>> fields = new ArrayList<>();
        for (Declared<?> field : one.schema().fields()) {
            boolean free = KernelChoices.isUnreported(field)
                    || (KernelChoices.isArbitrary(field) && !typed.values().has(field));
            if (!free && !Objects.equals(unlessZero(field, one), unlessZero(field, other))) {
                fields.add(field);
            }
        }
        return fields;
    }

    private Values asReported(Part part, KindOptions typed) {
        Values values = throughTheWire(typed);
        Values sent = values.schema().complete(typed.values());
        List<Declared<?>> leftOut = new ArrayList<>();
        for (Declared<?> field : values.schema().fields()) {
            if (field.isSettable() && !sent.has(field) && unlessZero(field, values) == null) {
                leftOut.add(field);
            }
        }
        values = withDefaults(values, leftOut, typed);
        Wanted request = part.request();
        var choices = new KernelChoices(wanted.device(request.device()));
        Part qdisc = request.isClass() ? wanted.qdisc(request.device(), request.handle()) : null;
        return qdisc == null
                ? choices.ofQdisc(part.kind(), sent, values)
                : choices.ofClass(qdisc.options(), !holdingClasses.contains(part.spot()), values);
    }

    private static @Nullable SizeTable asReported(@Nullable SizeTable table) {
        return table == null ? null : SizeTables.asReported(table);
    }

    private static Values throughTheWire(KindOptions typed) {
        var writer = new PayloadWriter(ByteOrder.nativeOrder());
        typed.encode(writer.order()).writeTo(writer, Rtnl.OPTIONS);
        Attribute sent = writer.toPayload().attributes().find(Rtnl.OPTIONS);
        return KindOptions.decode(typed.kind(), typed.isClass(), sent == null ? null : sent.payload())
                .values();
    }

    /**
     * The defaults as they would come back if they had been typed, which is not at all where one does not apply. They
     * go through the wire together, and one by one only if some contradict the rest.
     */
    private static Values withDefaults(Values values, List<Declared<?>> fields, KindOptions typed) {
        Values result = values;
        try {
            KindOptions speltOut = typed;
            for (Declared<?> field : fields) {
                speltOut = withDefault(speltOut, field);
            }
            Values reported = speltOut.equals(typed) ? values : throughTheWire(speltOut);
            for (Declared<?> field : fields) {
                result = copy(field, reported, result);
            }
        } catch (IllegalArgumentException contradiction) {
            for (Declared<?> field : fields) {
                result = fields.size() == 1 ? result.with(field, null) : withDefaults(result, List.of(field), typed);
            }
        }
        return result;
    }

    private static <T> KindOptions withDefault(KindOptions options, Declared<T> field) {
        T usual = field.defaultValue();
        return usual == null ? options : options.with(field, usual);
    }

    private static <T> Values copy(Declared<T> field, Values from, Values to) {
        return to.with(field, field.rules().defaultWords() == null ? null : from.get(field));
    }

    /** Kinds differ in whether they report what is off as zero or not at all. */
    private static <T> @Nullable T unlessZero(Declared<T> field, Values values) {
        T value = values.get(field);
        return value == null || (field.unit().isZero(value) && !KernelChoices.zeroIsOn(field)) ? null : value;
    }

    private static <T> KindOptions withExpected(KindOptions options, Declared<T> field, Values expected) {
        T value = expected.get(field);
        if (value == null && !KernelChoices.zeroIsOn(field) && field.unit() instanceof Scalar<T> scalar) {
            value = scalar.fromWire(0);
        }
        return value == null ? options : options.with(field, value);
    }
}
