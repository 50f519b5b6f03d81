package org.jqdisc.internal.ematch;

import java.util.Locale;
import org.jqdisc.netlink.Payload;

/** One operand of an expression, with its {@code not} and with the {@code and} or {@code or} that follows it. */
record Term(boolean inverted, Operand operand, Relation relation) {
    enum Relation {
        END,
        AND,
        OR;

        String keyword() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What a term tests. */
    sealed interface Operand {}

    record Known(Ematch match) implements Operand {}

    /** An expression in parentheses. */
    record Group(Expression inner) implements Operand {}

    /** A match that the kernel reported, and that no words would give. */
    record Unknown(int kind, Payload data) implements Operand {}

    Term with(Operand other) {
        return new Term(inverted, other, relation);
    }
}
