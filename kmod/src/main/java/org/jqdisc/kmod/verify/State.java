package org.jqdisc.kmod.verify;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jqdisc.model.Aqm;
import org.jspecify.annotations.Nullable;

/** Every number in a model's {@code params}, {@code vars} and {@code stats}, found by reflection and named as in C. */
final class State {
    private static final List<String> PARTS = List.of("params", "vars", "stats");

    /** One number: a field, or else an element, of the object that {@code holder} finds from the model. */
    record Member(
            String path,
            Class<?> type,
            UnaryOperator<Object> holder,
            @Nullable Field field,
            int element) {
        boolean isCounter() {
            return path.startsWith("stats.") && type == long.class;
        }

        @SuppressWarnings("EnumOrdinal") // the ordinals are the values in C
        long read(Aqm model) {
            if (type == long.class && field != null) {
                try {
                    return field.getLong(holder.apply(model));
                } catch (IllegalAccessException e) {
                    throw new LinkageError(path, e);
                }
            }
            Object value = value(model);
            if (value instanceof Boolean flag) {
                return flag ? 1 : 0;
            }
            if (value instanceof Enum<?> constant) {
                return constant.ordinal();
            }
            return value == null ? 0 : ((Number) value).longValue();
        }

        void write(Aqm model, long value) {
            try {
                if (field == null) {
                    Array.setLong(holder.apply(model), element, value);
                } else {
                    field.setLong(holder.apply(model), value);
                }
            } catch (IllegalAccessException e) {
                throw new LinkageError(path, e);
            }
        }

        private @Nullable Object value(Object model) {
            try {
                return field == null ? Array.get(holder.apply(model), element) : field.get(holder.apply(model));
            } catch (IllegalAccessException e) {
                throw new LinkageError(path, e);
            }
        }
    }

    private State() {}

    static List<Member> membersOf(Aqm model) {
        List<Member> members = new ArrayList<>();
        fieldsOf(model.getClass())
                .filter(field -> PARTS.contains(field.getName()))
                .forEach(field ->
                        collect(new Member(field.getName(), field.getType(), root -> root, field, 0), model, members));
        return members;
    }

    private static void collect(Member member, Aqm model, List<Member> members) {
        Class<?> type = member.type();
        if (type.isPrimitive() || type.isEnum()) {
            members.add(member);
            return;
        }
        UnaryOperator<Object> holder = root -> Objects.requireNonNull(member.value(root), member.path());
        Object object = holder.apply(model);
        if (type.isArray()) {
            for (int i = 0; i < Array.getLength(object); i++) {
                String path = member.path() + "[" + i + "]";
                collect(new Member(path, type.getComponentType(), holder, null, i), model, members);
            }
            return;
        }
        fieldsOf(object.getClass()).forEach(field -> {
            String name = field.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
            collect(new Member(member.path() + "." + name, field.getType(), holder, field, 0), model, members);
        });
    }

    /** With the inherited ones, and sorted, because reflection promises no order. */
    private static Stream<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            for (Field field : each.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    field.setAccessible(true);
                    fields.add(field);
                }
            }
        }
        return fields.stream().sorted(Comparator.comparing(Field::getName));
    }
}
