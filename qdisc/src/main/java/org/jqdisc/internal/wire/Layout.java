package org.jqdisc.internal.wire;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a payload: a struct, attributes, or one after the other.
 *
 * @param flaggedAsNested whether the attribute around the payload must say that it holds others
 * @param sendOrder attribute types in the order that tc sends them; the rest follow as declared
 * @param ignored the attributes, at any depth, that carry nothing for the user, such as padding
 */
public record Layout(
        int headerSize,
        boolean hasAttributes,
        boolean flaggedAsNested,
        List<Integer> sendOrder,
        List<AttributePath> ignored) {
    public static Layout struct(int size) {
        return new Layout(size, false, false, List.of(), List.of());
    }

    public static Layout attributes() {
        return structThenAttributes(0);
    }

    /** Attributes for a kernel parser that insists on the nested flag. */
    public static Layout strictAttributes() {
        return new Layout(0, true, true, List.of(), List.of());
    }

    public static Layout structThenAttributes(int size) {
        return new Layout(size, true, false, List.of(), List.of());
    }

    public Layout sentInOrder(Integer... types) {
        return new Layout(headerSize, hasAttributes, flaggedAsNested, List.of(types), ignored);
    }

    public Layout ignoring(int... types) {
        return ignoringWithin(null, types);
    }

    public Layout ignoringWithin(@Nullable AttributePath outer, int... types) {
        List<AttributePath> more = new ArrayList<>(ignored);
        for (int type : types) {
            more.add(outer == null ? attribute(type) : attribute(type).within(outer));
        }
        return new Layout(headerSize, hasAttributes, flaggedAsNested, sendOrder, List.copyOf(more));
    }
}
