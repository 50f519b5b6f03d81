package org.jqdisc.internal.filter;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.FilterRule;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.ematch.Ematches;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The code that an irregular filter adds to its declaration. A regular one has a number for a handle. */
public interface ClassifierHooks extends KindHooks {
    ClassifierHooks REGULAR = new ClassifierHooks() {};

    /** For {@link #lackedToCreate}. */
    String NEEDS_HANDLE = "needs a handle, which the kernel does not choose for it; add \"handle 1\" before the kind";

    default void checkSupported(String name) {}

    /** False if tc has options for this kind that are not declared, as it has more extended matches. */
    default boolean knowsEveryOption() {
        return ematches() == null;
    }

    /** Whether the kernel lists, and tries, the newest filter of a priority first. */
    default boolean listsNewestFirst() {
        return false;
    }

    /** False if a packet can match only one filter of a priority, so that their order means nothing. */
    default boolean orderMatters() {
        return true;
    }

    /** Whether the kernel wants an attribute for the options even if there are none. */
    default boolean alwaysSendsOptions() {
        return false;
    }

    /** Whether an eBPF program among these values is to be loaded into the filter's device. */
    default boolean runsOnlyInHardware(Values values) {
        return false;
    }

    /** Scripts often write a handle as a qdisc's, and tc then reads it up to the colon. */
    default Rule withHandle(Rule rule, String word) {
        String number = word.endsWith(":") || word.endsWith(":0") ? word.substring(0, word.lastIndexOf(':')) : word;
        return rule.handle(Numbers.parse("handle", NUMBER, Numbers.MAX_U32, number));
    }

    /** The handle of a filter that was given none, or 0 for the kernel to choose. */
    default long impliedHandle(Values values) {
        return 0;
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
        Ematches ematches = ematches();
        return ematches == null || ematches.isUnderstood(values);
    }

    /** The kernel reports no protocol with a chain's template. This is one with which its keys can be typed, or 0. */
    default int protocolOfTemplate(Values reported) {
        return 0;
    }

    /** A reported rule without what ties it to the present moment, so that it can be added again later. */
    default Rule afresh(Rule rule) {
        return rule;
    }

    /** The rule as the kernel would report it at this qdisc, which is the same however it was typed. */
    default Rule asReported(Rule rule, Handle qdisc) {
        return rule;
    }

    /** Explains the kernel's bare EINVAL for a new filter, in words that follow "a KIND filter"; null if it cannot. */
    default @Nullable String lackedToCreate(Rule rule) {
        return null;
    }

    /** The extended matches, if the kind has them. */
    default @Nullable Ematches ematches() {
        return null;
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
