package org.jqdisc.lab.result;

import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the nulls that Jackson puts wherever a file lacks a value. */
final class Nulls {
    private Nulls() {}

    /** The first component, at any depth, that holds a null where its type is not {@code Nullable}. */
    static Optional<String> firstUndeclared(Record record) {
        return Arrays.stream(record.getClass().getRecordComponents())
                .flatMap(part -> check(part.getName(), part.getAnnotatedType(), valueOf(part, record)).stream())
                .findFirst();
    }

    private static Optional<String> check(String name, AnnotatedType type, @Nullable Object value) {
        if (value == null) {
            return type.isAnnotationPresent(Nullable.class) ? Optional.empty() : Optional.of(name);
        }
        if (type instanceof AnnotatedParameterizedType container) {
            AnnotatedType[] arguments = container.getAnnotatedActualTypeArguments();
            Collection<?> items = value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value;
            return items.stream()
                    .flatMap(item -> check(name, arguments[arguments.length - 1], item).stream())
                    .findFirst();
        }
        return value instanceof Record record ? firstUndeclared(record) : Optional.empty();
    }

    private static @Nullable Object valueOf(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(component.toString(), e);
        }
    }
}
