package org.jqdisc.internal.filter;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jqdisc.FilterAction;
import org.jqdisc.FilterMatch;
import org.jqdisc.FilterRule;
import org.jqdisc.internal.frame.OptionWords;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.rtnl.Rtnl;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What a {@link FilterRule} holds: a kind of filter, a handle and the kind's options. */
public record Rule(Classifier classifier, long handle, Values values) implements FilterRule {
    public static Rule of(String kind) {
        Classifier classifier = Classifier.named(kind);
        return new Rule(classifier, 0, classifier.schema().empty());
    }

    @Override
    public String kind() {
        return classifier.name();
    }

    @Override
    public Rule handle(long chosen) {
        return new Rule(classifier, Numbers.within("handle", chosen, 0, Numbers.MAX_U32), values);
    }

    @Override
    public List<FilterMatch> matches() {
        return classifier instanceof U32 ? values.get(U32.MATCH, List.of()) : List.of();
    }

    @Override
    public Rule match(List<FilterMatch> more) {
        if (!(classifier instanceof U32)) {
            throw new IllegalArgumentException(classifier + " does not look into packets; use u32");
        }
        return with(values.with(U32.MATCH, Selector.merge(matches(), more)));
    }

    @Override
    public Optional<Handle> classId() {
        return Optional.ofNullable(values.get(classifier.outcome().classId()));
    }

    @Override
    public Rule classId(Handle chosen) {
        return with(values.with(classifier.outcome().classId(), requireNonNull(chosen)));
    }

    @Override
    public List<FilterAction> actions() {
        return List.copyOf(actionList());
    }

    @Override
    public Rule action(FilterAction action) {
        return with(classifier.outcome().append(values, List.of((Action) action)));
    }

    @Override
    public String toString() {
        return Words.printable(String.join(" ", words(0)));
    }

    Rule with(Values changed) {
        return new Rule(classifier, handle, changed);
    }

    Rule withActions(List<Action> actions) {
        return with(values.with(classifier.outcome().actions(), actions.isEmpty() ? null : List.copyOf(actions)));
    }

    List<Action> actionList() {
        return values.get(classifier.outcome().actions(), List.of());
    }

    /** Takes all remaining words as options. */
    Rule parse(@Nullable String handleWord, Words words) {
        if (words.hasNext()) {
            classifier.checkSupported();
        }
        try {
            Rule named = handleWord == null ? this : classifier.withHandle(this, handleWord);
            Rule parsed = named.with(OptionWords.read(words, named.values));
            if (words.hasNext()) {
                throw notAnOption(words.peek());
            }
            return classifier.settle(parsed);
        } catch (IllegalArgumentException e) {
            throw named(e);
        }
    }

    /** The handle, kind and options. The filter's protocol decides how matches are spelt. */
    List<String> words(int protocol) {
        List<String> words = new ArrayList<>();
        if (handle != 0) {
            words.addAll(List.of("handle", classifier.handleWord(this)));
        }
        words.add(kind());
        words.addAll(classifier.words(values, protocol));
        return words;
    }

    /** Without any option there is no attribute for them, which means something else than an empty one. */
    void writeOptions(PayloadWriter message) {
        try {
            if (!values.present().isEmpty()) {
                classifier.schema().encode(values, message.order()).writeTo(message, Rtnl.OPTIONS);
            }
        } catch (IllegalArgumentException e) {
            throw named(e);
        }
    }

    private IllegalArgumentException notAnOption(String word) {
        if (Spelling.matches("p[olice]", word)) {
            return Action.unsupported("police");
        }
        return new IllegalArgumentException(Words.quote(word) + " is not an option; "
                + Spelling.suggest(
                        word, OptionWords.keywords(values.schema()), "see \"jqdisc filter " + kind() + " help\""));
    }

    private IllegalArgumentException named(IllegalArgumentException problem) {
        return new IllegalArgumentException(classifier + ": " + problem.getMessage(), problem);
    }
}
