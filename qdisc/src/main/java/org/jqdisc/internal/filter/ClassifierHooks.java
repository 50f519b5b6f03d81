package org.jqdisc.internal.filter;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.FilterRule;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Numbers;
import org.jspecify.annotations.Nullable;

/** The code that an irregular filter adds to its declaration. A regular one has a number for a handle. */
public interface ClassifierHooks extends KindHooks {
    ClassifierHooks REGULAR = new ClassifierHooks() {};

    default void checkSupported(String name) {}

    /** False if tc has options for this kind that are not declared. */
    default boolean knowsEveryOption() {
        return true;
    }

    /** Whether the kernel lists, and tries, the newest filter of a priority first. */
    default boolean listsNewestFirst() {
        return false;
    }

    /** False if a packet can match only one filter of a priority, so that their order means nothing. */
    default boolean orderMatters() {
        return true;
    }

    default Rule withHandle(Rule rule, String word) {
        return rule.handle(Numbers.parse("handle", NUMBER, Numbers.MAX_U32, word));
    }

    default String handleWord(Rule rule) {
        return Numbers.hex(rule.handle());
    }

    /** Resolves the options that are only another way to say something, once all words are read. */
    default Rule settle(Rule rule) {
        return rule;
    }

    /** Whether the values that were read from the kernel are all that there is to the filter. */
    default boolean isUnderstood(Values values) {
        return true;
    }

    /** The option behind {@link FilterRule#matches}, if the kind has it. */
    default @Nullable Option<List<FilterMatch>> matches() {
        return null;
    }

    /** Prints the handle and the options, but not the actions. */
    default void print(Rule rule, Output out) {
        out.text("handle " + handleWord(rule) + " ");
        out.json("handle", rule.handle());
        print(rule.values(), out);
    }
}
