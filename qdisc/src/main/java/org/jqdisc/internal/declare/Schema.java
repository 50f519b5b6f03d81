package org.jqdisc.internal.declare;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.FieldConstraints.Need;
import org.jqdisc.internal.wire.Culprit;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** A finished declaration, which turns values into bytes and back. */
public final class Schema {
    private final Layout layout;
    private final KindHooks hooks;
    private final List<DeclaredField<?>> fields;

    private final List<DeclaredField<?>> unreported = new ArrayList<>(0);
    private final List<DeclaredField<?>> needed = new ArrayList<>(0);
    private final List<DeclaredField<?>> followers = new ArrayList<>(0);
    private final List<Dependency> dependencies;
    private final List<? extends Field<?>> printOrder;

    /** The same fields, for the loops that run for each line of a batch. */
    private final DeclaredField<?>[] byIndex;

    /** The keywords that have been met, as they were typed. A batch uses the same few again and again. */
    private final Map<String, DeclaredField<?>> byWord = new ConcurrentHashMap<>();

    Schema(
            Layout layout,
            KindHooks hooks,
            List<DeclaredField<?>> fields,
            List<Dependency> dependencies,
            List<Field<?>> printOrder) {
        this.layout = layout;
        this.hooks = hooks;
        this.fields = List.copyOf(fields);
        this.byIndex = fields.toArray(new DeclaredField<?>[0]);
        for (DeclaredField<?> field : fields) {
            if (field.handling().has(KernelHandling.Quirk.UNREPORTED)) {
                unreported.add(field);
            }
            if (field.constraints().need() == Need.ALWAYS || field.constraints().need() == Need.FILLED_IN) {
                needed.add(field);
            }
            if (field.syntax().leader() != null) {
                followers.add(field);
            }
        }
        this.dependencies = List.copyOf(dependencies);
        this.printOrder = printOrder.isEmpty() ? this.fields : printOrder;
    }

    public Layout layout() {
        return layout;
    }

    public KindHooks hooks() {
        return hooks;
    }

    public List<DeclaredField<?>> fields() {
        return fields;
    }

    /** The options that the kernel acts on and never reports. */
    public List<DeclaredField<?>> unreported() {
        return unreported;
    }

    public Values empty() {
        return new Values(this, new Object[fields.size()]);
    }

    private boolean declares(Field<?> field) {
        return field instanceof DeclaredField<?> declared
                && declared.index() < byIndex.length
                && byIndex[declared.index()] == declared;
    }

    public <T> DeclaredField<T> declared(Field<T> field) {
        if (!declares(field)) {
            throw new IllegalArgumentException(
                    "the field " + field.name() + " belongs to another kind; use this kind's own constants");
        }
        return (DeclaredField<T>) field;
    }

    /** Checks that nothing required is missing, and adds the defaults that we send and what derives from them. */
    public Values complete(Values given) {
        Values values = given;
        for (DeclaredField<?> field : needed) {
            if (field.constraints().need() == Need.ALWAYS && !given.has(field)) {
                throw field.missing();
            }
            if (field.constraints().need() == Need.FILLED_IN && !given.has(field)) {
                values = withDefault(values, field);
            }
        }
        for (Dependency dependency : dependencies) {
            dependency.check(given);
        }
        return hooks.complete(values);
    }

    /** Adds what the kernel takes from the device or derives, to values that have their declared defaults. */
    public Values asInstalled(Values given, Values sent, Surroundings surroundings) {
        Values values = given;
        for (DeclaredField<?> field : fields) {
            values = asInstalled(field, values, surroundings);
        }
        return hooks.asInstalled(values, sent, surroundings);
    }

    /** The option that the kernel blamed in this payload, or null unless exactly one travels in that attribute. */
    public @Nullable String optionAt(Culprit culprit, Payload sent) {
        var in = new OptionReader(layout, sent);
        List<String> names = new ArrayList<>();
        for (DeclaredField<?> field : fields) {
            String name = field.isSettable() ? field.blamedBy(culprit, in) : null;
            if (name != null) {
                names.add(name);
            }
        }
        return names.size() == 1 ? names.get(0) : null;
    }

    /** The first field that has this word for a keyword. */
    @Nullable
    DeclaredField<?> typedAs(String word) {
        DeclaredField<?> known = byWord.get(word);
        if (known != null) {
            return known;
        }
        for (DeclaredField<?> field : byIndex) {
            if (field.syntax().matches(word)) {
                byWord.put(word, field);
                return field;
            }
        }
        return null;
    }

    /** The field whose value may come after this one's, without a keyword. */
    @Nullable
    DeclaredField<?> followerOf(DeclaredField<?> leader) {
        for (int i = 0; i < followers.size(); i++) {
            if (followers.get(i).syntax().leader() == leader) {
                return followers.get(i);
            }
        }
        return null;
    }

    List<? extends Field<?>> printOrder() {
        return printOrder;
    }

    /** The first option that is needed to create a qdisc and is missing. */
    @Nullable
    DeclaredField<?> missingToCreate(Values values) {
        for (DeclaredField<?> field : fields) {
            if (field.constraints().need() == Need.TO_CREATE && !values.has(field)) {
                return field;
            }
        }
        return null;
    }

    /** Completes and encodes the values. */
    public OptionWriter encode(Values given, ByteOrder order) {
        return encode(given, new OptionWriter(layout, order));
    }

    OptionWriter encode(Values given, OptionWriter out) {
        Values values = complete(given);
        for (DeclaredField<?> field : byIndex) {
            if (field.isSettable()) {
                write(field, values, out);
            }
        }
        hooks.encode(values, out);
        return out;
    }

    public Values decode(Payload payload) {
        return decode(new OptionReader(layout, payload));
    }

    public Values decode(OptionReader in) {
        @Nullable Object[] values = new Object[fields.size()];
        var soFar = new Values(this, values);
        for (DeclaredField<?> field : fields) {
            values[field.index()] = field.read(in, soFar);
        }
        return hooks.decode(soFar, in);
    }

    private static <T> Values asInstalled(DeclaredField<T> field, Values values, Surroundings surroundings) {
        T value = values.get(field);
        DeviceDefault usual = field.handling().deviceDefault();
        if (value == null && usual != null) {
            return values.with(field, field.scalar().fromWire(usual.in(surroundings)));
        }
        if (value instanceof Duration time && field.handling().has(KernelHandling.Quirk.IN_JIFFIES)) {
            @SuppressWarnings("unchecked") // Its value is a time.
            Field<Duration> ofTime = (Field<Duration>) field;
            return values.with(ofTime, surroundings.inJiffies(time));
        }
        return values;
    }

    private static <T> Values withDefault(Values values, DeclaredField<T> field) {
        return values.with(field, field.defaultValue());
    }

    private static <T> void write(DeclaredField<T> field, Values values, OptionWriter out) {
        T value = values.get(field);
        if (value != null) {
            try {
                field.write(value, values, out);
            } catch (IllegalArgumentException e) {
                throw field.named(e);
            }
        }
    }
}
