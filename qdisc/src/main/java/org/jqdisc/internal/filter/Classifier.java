package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.NUMBER;

import java.util.List;
import org.jqdisc.internal.frame.Custom;
import org.jqdisc.internal.frame.OptionWords;
import org.jqdisc.internal.frame.Schema;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Outgoing;
import org.jspecify.annotations.Nullable;

/** A kind of filter. Its options are declared as a qdisc's are. */
public abstract sealed class Classifier implements Custom permits U32, Fw, Matchall, Basic, OtherClassifier {
    public static final List<String> SUPPORTED = List.of("u32", "fw", "matchall", "basic");

    private final String name;

    Classifier(String name) {
        this.name = name;
    }

    public static Classifier named(String name) {
        return switch (name) {
            case "u32" -> U32.KIND;
            case "fw" -> Fw.KIND;
            case "matchall" -> Matchall.KIND;
            case "basic" -> Basic.KIND;
            default -> new OtherClassifier(name);
        };
    }

    public abstract Schema schema();

    /** Throws an {@link IllegalArgumentException} if filters of this kind can only be listed and deleted. */
    public void checkSupported() {}

    @Override
    public @Nullable Values parse(Words words, Values values) {
        return outcome().parse(words, values);
    }

    @Override
    public void encode(Values values, Outgoing out) {
        outcome().encode(values, out);
    }

    @Override
    public Values decode(Values values, Incoming in) {
        return outcome().decode(values, in);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Classifier that && name.equals(that.name);
    }

    @Override
    public final int hashCode() {
        return name.hashCode();
    }

    @Override
    public final String toString() {
        return Words.printable(name);
    }

    final String name() {
        return name;
    }

    abstract Outcome outcome();

    /** Prints the handle and the options. */
    void printRule(Rule rule, int protocol, Output out) {
        out.text("handle " + handleWord(rule) + " ");
        out.json("handle", rule.handle());
    }

    Rule withHandle(Rule rule, String word) {
        return rule.handle(Numbers.parse("handle", NUMBER, Numbers.MAX_U32, word));
    }

    String handleWord(Rule rule) {
        return Numbers.hex(rule.handle());
    }

    /** Resolves the options that are only another way to say something, once all words are read. */
    Rule settle(Rule rule) {
        return rule;
    }

    List<String> words(Values values, int protocol) {
        return OptionWords.write(values);
    }

    /** Whether the values that were read from the kernel are all that there is to the filter. */
    boolean isUnderstood(Values values) {
        return true;
    }
}
