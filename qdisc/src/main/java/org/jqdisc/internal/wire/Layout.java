package org.jqdisc.internal.wire;

import java.util.List;

/**
 * The shape of a payload: a struct, attributes, or one after the other.
 *
 * @param flaggedAsNested whether the attribute around the payload must say that it holds others
 * @param sendOrder attribute types in the order that tc sends them; the rest follow as declared
 * @param ignored attribute types that carry nothing for the user, such as padding
 */
public record Layout(
        int headerSize,
        boolean hasAttributes,
        boolean flaggedAsNested,
        List<Integer> sendOrder,
        List<Integer> ignored) {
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

    public Layout ignoring(Integer... types) {
        return new Layout(headerSize, hasAttributes, flaggedAsNested, sendOrder, List.of(types));
    }
}
