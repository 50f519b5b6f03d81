package org.jqdisc.internal.action;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Count;

/**
 * The code that an irregular action adds to its declaration. A regular one is typed as its name, its options, a verdict
 * and an index, and is printed in the same order.
 */
interface ActionHooks extends KindHooks {
    ActionHooks REGULAR = new ActionHooks() {};

    /** Takes the words after the kind's name. A verdict and an index may follow, unless this has taken them. */
    default Values take(Words words, Values none) {
        return OptionWords.read(words, none);
    }

    /** How the index is typed. */
    default Count indexNotation() {
        return Count.DECIMAL;
    }

    /** Throws if the values lack something or contradict each other. An index that stands alone is not checked. */
    default void check(Values values) {}

    @Override
    default Values complete(Values values) {
        if (!CommonActionOptions.isIndexAlone(values)) {
            check(values);
        }
        return values;
    }

    /** The words for all but the index. */
    default List<String> words(Action action) {
        List<String> words = new ArrayList<>(List.of(action.kind()));
        words.addAll(words(action.values()));
        words.addAll(action.verdict().words());
        return words;
    }

    /** Whether tc takes the index only before the verdict. */
    default boolean indexPrecedesVerdict() {
        return false;
    }

    /** Whether words can say these values. The kernel takes some from other programs that no command could give it. */
    default boolean canBeTyped(Action action) {
        Values values = action.values();
        try {
            for (DeclaredField<?> field : values.schema().fields()) {
                checkRange(field, values);
            }
            values.schema().complete(values);
        } catch (IllegalArgumentException e) {
            return false;
        }
        return action.verdict().canBeTyped();
    }

    /** The values that the kernel reports once it has been sent these. */
    default Values asReported(Values typed) {
        return typed.schema().complete(typed);
    }

    /** What the action would do to traffic that is unlikely to be meant, each with its remedy. */
    default List<String> pitfalls(Values reported, long frame, BooleanSupplier mergesPackets) {
        return List.of();
    }

    /** Whether no packet gets past it. */
    default boolean takesEveryPacket(Action action) {
        return action.verdict().endsPacket();
    }

    /** Prints all that comes before the ages. */
    default void print(Action action, Output out) {
        out.word("kind", "{} ", action.kind());
        print(action.values(), out);
        out.text(" ");
        action.verdict().print(out);
        action.printUsers("\t ", out);
    }

    /** Prints what follows the ages, or would if they were printed. */
    default void printAfterAges(Values values, Output out) {}

    private static <T> void checkRange(DeclaredField<T> field, Values values) {
        T value = values.get(field);
        if (value != null
                && (field.constraints().least() != null || field.constraints().greatest() != null)) {
            field.checked(value);
        }
    }
}
