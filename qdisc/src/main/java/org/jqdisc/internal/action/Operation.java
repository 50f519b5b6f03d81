package org.jqdisc.internal.action;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;

/** The keyword that says what an action does, such as vlan's push or pop, and the options that go with each. */
final class Operation {
    private final String kind;
    private final DeclaredField<String> option;
    private final List<Rule> rules = new ArrayList<>();

    Operation(String kind, DeclaredField<String> option) {
        this.kind = kind;
        this.option = option;
    }

    /** Refuses {@code other} with any operation but these. */
    void allows(DeclaredField<?> other, String... operations) {
        rules.add(new Rule(other, List.of(operations), false));
    }

    /** Refuses these operations without {@code other}. */
    void needs(DeclaredField<?> other, String... operations) {
        rules.add(new Rule(other, List.of(operations), true));
    }

    Option<String> option() {
        return option;
    }

    boolean isAnyOf(Values values, String... operations) {
        return List.of(operations).contains(values.get(option, ""));
    }

    /** Throws if an operation has been typed, and the next word is another. */
    void refuseSecond(Words words, Values values) {
        if (values.has(option) && option.equals(OptionWords.fieldTypedAs(words.peek(), values.schema()))) {
            throw new IllegalArgumentException(kind + " does one thing at a time; put \"action " + kind + "\" before "
                    + Printable.quote(words.peek()));
        }
    }

    void check(Values values) {
        String operation = values.get(option);
        if (operation == null) {
            throw new IllegalArgumentException(
                    kind + " has nothing to do; add " + option.unit().placeholder());
        }
        for (Rule rule : rules) {
            boolean applies = rule.operations.contains(operation);
            if (rule.needed && applies && !values.has(rule.option)) {
                throw new IllegalArgumentException(
                        kind + " " + operation + " is incomplete; add " + Printable.quote(Usage.synopsis(rule.option)));
            }
            if (!rule.needed && !applies && values.has(rule.option)) {
                throw new IllegalArgumentException(kind + " " + operation + " takes no " + rule.option.name()
                        + "; leave that out, or use " + String.join(" or ", rule.operations));
            }
        }
    }

    /** The values without the options that the kernel ignores in this operation. */
    Values withoutOptions(Values values) {
        Values bare = values;
        for (DeclaredField<?> field : values.schema().fields()) {
            if (field.isSettable() && !field.equals(option) && !CommonActionOptions.includes(field)) {
                bare = bare.with(field, null);
            }
        }
        return bare;
    }

    private record Rule(DeclaredField<?> option, List<String> operations, boolean needed) {}
}
