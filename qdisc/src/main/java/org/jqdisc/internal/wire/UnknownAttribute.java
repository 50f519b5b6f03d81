package org.jqdisc.internal.wire;

import java.util.List;
import org.jqdisc.netlink.Payload;

/**
 * Something that the kernel reported and that no declaration accounts for.
 *
 * @param path the types that lead to it, outermost first; a single 0 stands for the struct at the payload's front
 * @param bytes its value
 * @param outermost the value of the attribute that the path starts with
 */
public record UnknownAttribute(List<Integer> path, Payload bytes, Payload outermost) {
    /** Stands for a whole payload. */
    public static UnknownAttribute whole(Payload payload) {
        return new UnknownAttribute(List.of(0), payload, payload);
    }

    /** The same, named from further out. */
    public UnknownAttribute within(AttributePath outer) {
        List<Integer> longer = outer.types();
        longer.addAll(path);
        return new UnknownAttribute(List.copyOf(longer), bytes, outermost);
    }

    /** The path with dots, such as {@code 6.1.13}. */
    public String name() {
        StringBuilder name = new StringBuilder();
        for (int type : path) {
            name.append(name.isEmpty() ? "" : ".").append(type);
        }
        return name.toString();
    }
}
