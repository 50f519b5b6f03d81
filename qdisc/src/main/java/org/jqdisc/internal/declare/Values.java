package org.jqdisc.internal.declare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jspecify.annotations.Nullable;

/** A value for some of the fields of a schema. Immutable. */
public final class Values {
    private final Schema schema;
    private final @Nullable Object[] values;

    Values(Schema schema, @Nullable Object[] values) {
        this.schema = schema;
        this.values = values;
    }

    public Schema schema() {
        return schema;
    }

    public boolean has(Field<?> field) {
        return get(field) != null;
    }

    @SuppressWarnings("unchecked") // Only with() and decoding store values, each under its own field.
    public <T> @Nullable T get(Field<T> field) {
        return (T) values[schema.declared(field).index()];
    }

    public <T> T get(Field<T> field, T otherwise) {
        T value = get(field);
        return value == null ? otherwise : value;
    }

    public <T> T require(Field<T> field) {
        T value = get(field);
        if (value == null) {
            throw schema.declared(field).missing();
        }
        return value;
    }

    /** A copy in which the field has this value, or none. */
    public <T> Values with(Field<T> field, @Nullable T value) {
        @Nullable Object[] copy = values.clone();
        copy[schema.declared(field).index()] = value;
        return new Values(schema, copy);
    }

    /** A copy in which the field has this value, unless it has one already. */
    public <T> Values withDefault(Field<T> field, T value) {
        return has(field) ? this : with(field, value);
    }

    /** The fields that have a value. */
    public List<Field<?>> present() {
        List<Field<?>> present = new ArrayList<>();
        for (DeclaredField<?> field : schema.fields()) {
            if (has(field)) {
                present.add(field);
            }
        }
        return List.copyOf(present);
    }

    /** A copy with the options alone, and nothing that the kernel only reports. */
    public Values settable() {
        @Nullable Object[] copy = values.clone();
        for (DeclaredField<?> field : schema.fields()) {
            if (!field.isSettable()) {
                copy[field.index()] = null;
            }
        }
        return new Values(schema, copy);
    }

    /** Prints these fields as declared, leaving out those without a value. */
    public void print(Output out, Field<?>... fields) {
        for (Field<?> field : fields) {
            printOne(field, out);
        }
    }

    public void printAll(Output out) {
        for (Field<?> field : schema.printOrder()) {
            printOne(field, out);
        }
    }

    /** A copy in which each device that a value names, at any depth, has been looked up. */
    public <E extends Exception> Values withDevices(DeviceName.Lookup<E> lookup) throws E {
        Values found = this;
        for (DeclaredField<?> field : schema.fields()) {
            found = found.withDevices(field, lookup);
        }
        return found;
    }

    /** Whether a value is a device whose name is not known, as when it has gone. */
    public boolean namesMissingDevice() {
        for (Object value : values) {
            if (value instanceof DeviceName device && device.name() == null) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Values that
                && schema.fields().equals(that.schema.fields())
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    private <T> void printOne(Field<T> field, Output out) {
        T value = get(field);
        if (value != null) {
            schema.declared(field).print(value, out);
        }
    }

    private <T, E extends Exception> Values withDevices(DeclaredField<T> field, DeviceName.Lookup<E> lookup) throws E {
        T value = get(field);
        return value != null && field.unit() instanceof DeviceName.Holder<T> unit
                ? with(field, unit.withDevices(value, lookup))
                : this;
    }
}
