package org.jqdisc.internal.frame;

import java.nio.ByteOrder;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.frame.Rules.Need;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** A finished declaration, which turns values into bytes and back. */
public final class Schema {
    private final Layout layout;
    private final Custom custom;
    private final List<Declared<?>> fields;

    Schema(Layout layout, Custom custom, List<Declared<?>> fields) {
        this.layout = layout;
        this.custom = custom;
        this.fields = List.copyOf(fields);
    }

    public Layout layout() {
        return layout;
    }

    public Custom custom() {
        return custom;
    }

    public List<Declared<?>> fields() {
        return fields;
    }

    public Values empty() {
        return new Values(this, new Object[fields.size()]);
    }

    private boolean declares(Field<?> field) {
        return field instanceof Declared<?> declared
                && declared.index() < fields.size()
                && fields.get(declared.index()) == declared;
    }

    public <T> Declared<T> declared(Field<T> field) {
        if (!declares(field)) {
            throw new IllegalArgumentException(
                    "the field " + field.name() + " belongs to another kind; use this kind's own constants");
        }
        return (Declared<T>) field;
    }

    /** Checks that nothing required is missing, and adds the defaults that we send and what derives from them. */
    public Values complete(Values given) {
        Values values = given;
        for (Declared<?> field : fields) {
            if (field.rules().need() == Need.ALWAYS && !given.has(field)) {
                throw field.missing();
            }
            if (field.rules().need() == Need.FILLED_IN && !given.has(field)) {
                values = withDefault(values, field);
            }
        }
        return custom.complete(values);
    }

    /** The first option that is needed to create a qdisc and is missing. */
    @Nullable
    Declared<?> missingToCreate(Values values) {
        for (Declared<?> field : fields) {
            if (field.rules().need() == Need.TO_CREATE && !values.has(field)) {
                return field;
            }
        }
        return null;
    }

    /** Completes and encodes the values. */
    public Outgoing encode(Values given, ByteOrder order) {
        Values values = complete(given);
        Outgoing out = new Outgoing(layout, order);
        for (Declared<?> field : fields) {
            if (field.isSettable()) {
                write(field, values, out);
            }
        }
        custom.encode(values, out);
        return out;
    }

    public Values decode(Payload payload) {
        return decode(new Incoming(layout, payload));
    }

    public Values decode(Incoming in) {
        @Nullable Object[] values = new Object[fields.size()];
        for (Declared<?> field : fields) {
            values[field.index()] = field.read(in);
        }
        return custom.decode(new Values(this, values), in);
    }

    private static <T> Values withDefault(Values values, Declared<T> field) {
        return values.with(field, field.defaultValue());
    }

    private static <T> void write(Declared<T> field, Values values, Outgoing out) {
        T value = values.get(field);
        if (value != null) {
            try {
                field.write(value, out);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(field.name() + ": " + e.getMessage(), e);
            }
        }
    }
}
