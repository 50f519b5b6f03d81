package org.jqdisc.internal.filter;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jqdisc.FilterAction;
import org.jqdisc.FilterMatch;
import org.jqdisc.FilterRule;
import org.jqdisc.Option;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.ematch.Ematches;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Repeatable;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What a {@link FilterRule} holds: a kind of filter, a handle and the kind's options. */
public record Rule(ClassifierSpec classifier, long handle, Values values) implements FilterRule {

    @Override
    public String kind() {
        return classifier.name();
    }

    @Override
    public long handle() {
        return handle != 0 ? handle : classifier.hooks().impliedHandle(values);
    }

    /** Whether the handle follows from the options, which then have to be resolved even to name the filter. */
    public boolean hasImpliedHandle() {
        return handle != handle();
    }

    @Override
    public Rule handle(long chosen) {
        return new Rule(classifier, Numbers.within("handle", chosen, 0, Numbers.MAX_U32), values);
    }

    @Override
    public List<FilterMatch> matches() {
        Option<List<FilterMatch>> option = classifier.hooks().matches();
        return option == null ? List.of() : values.get(option, List.of());
    }

    @Override
    public Rule match(List<FilterMatch> more) {
        Option<List<FilterMatch>> option = classifier.hooks().matches();
        if (option == null) {
            throw new IllegalArgumentException(classifier + " does not look into packets; use u32");
        }
        return adding(option, more);
    }

    @Override
    public Optional<Handle> classId() {
        return Optional.ofNullable(values.get(classifier.common().classId()));
    }

    @Override
    public Rule classId(Handle chosen) {
        if (!values.schema().declared(classifier.common().classId()).isSettable()) {
            throw new IllegalArgumentException(
                    classifier + " computes the class by itself; use another kind, such as u32");
        }
        return with(values.with(classifier.common().classId(), requireNonNull(chosen)));
    }

    @Override
    public List<FilterAction> actions() {
        return List.copyOf(actionsThatRun());
    }

    @Override
    public Rule action(FilterAction action) {
        return adding(classifier.common().actions(), List.of((Action) action));
    }

    @Override
    public Map<String, String> options() {
        return OptionWords.byName(values);
    }

    @Override
    public String toString() {
        return Printable.text(String.join(" ", words(0)));
    }

    public Rule with(Values changed) {
        return new Rule(classifier, handle, changed);
    }

    public Rule withActions(List<Action> actions) {
        return with(values.with(classifier.common().actions(), actions.isEmpty() ? null : List.copyOf(actions)));
    }

    public List<Action> actionList() {
        return values.get(classifier.common().actions(), List.of());
    }

    /** The old clause {@code police}, which {@link #actionList} leaves out. */
    public @Nullable Action police() {
        return classifier.common().police(values);
    }

    /** The kernel ignores the actions of a filter that has the old clause. */
    public List<Action> actionsThatRun() {
        Action police = police();
        return police == null ? actionList() : List.of(police);
    }

    /** Whether the old clause goes by an estimator, which the kernel does not report with it. */
    public boolean hidesEstimator() {
        Action police = police();
        return police != null && police.words().contains("avrate");
    }

    /** A reported rule, to be added again later. Its list of actions stays as it is. */
    public Rule afresh() {
        Action police = police();
        Rule rule = police == null || police.isShared()
                ? this
                : with(classifier.common().withPolice(values, police.afresh()));
        return classifier.hooks().afresh(rule);
    }

    /** The rule as the kernel would report it at this qdisc, but without the indexes of its actions. */
    public Rule asReported(Handle qdisc) {
        List<Action> actions = new ArrayList<>();
        for (Action action : actionsThatRun()) {
            actions.add(action.afresh().asReported());
        }
        Rule rule = police() == null
                ? withActions(actions)
                : with(classifier.common().withPolice(values, actions.get(0))).withActions(List.of());
        Ematches ematches = classifier.hooks().ematches();
        return classifier
                .hooks()
                .asReported(ematches == null ? rule : rule.with(ematches.asReported(rule.values)), qdisc);
    }

    /** Whether these reported values are all that there is to a filter of this protocol. */
    public boolean isUnderstood(int protocol) {
        return classifier.hooks().isUnderstood(inProtocol(protocol).values);
    }

    /** Takes all remaining words as options. */
    public Rule parse(@Nullable String handleWord, int protocol, Words words) {
        if (words.hasNext()) {
            classifier.checkSupported();
        }
        try {
            Rule named = handleWord == null ? this : classifier.hooks().withHandle(this, handleWord);
            Rule parsed = named.with(OptionWords.read(words, named.inProtocol(protocol).values));
            if (words.hasNext()) {
                throw notAnOption(words.peek());
            }
            return classifier.hooks().settle(parsed).inProtocol(0);
        } catch (IllegalArgumentException e) {
            throw named(e);
        }
    }

    /** The handle, kind and options. The filter's protocol decides how matches are spelt. */
    public List<String> words(int protocol) {
        List<String> words = new ArrayList<>();
        if (handle != 0) {
            words.addAll(List.of("handle", classifier.hooks().handleWord(this)));
        }
        words.add(kind());
        words.addAll(classifier.hooks().words(inProtocol(protocol).values));
        return words;
    }

    /** Without any option there is no attribute for them, which means something else than an empty one. */
    public void writeOptions(int protocol, PayloadWriter message) {
        try {
            if (!values.present().isEmpty() || classifier.hooks().alwaysSendsOptions()) {
                classifier
                        .schema()
                        .encode(inProtocol(protocol).values, message.order())
                        .writeTo(message, Rtnl.TCA_OPTIONS);
            }
        } catch (IllegalArgumentException e) {
            throw named(e);
        }
    }

    /** Prints the handle and the options, but not the actions. */
    public void print(int protocol, Output out) {
        classifier.hooks().print(inProtocol(protocol), out);
    }

    private Rule inProtocol(int protocol) {
        return with(values.with(classifier.common().protocol(), protocol == 0 ? null : (long) protocol));
    }

    private <T> Rule adding(Option<List<T>> option, List<T> more) {
        var unit = (Repeatable<List<T>>) values.schema().declared(option).unit();
        return with(values.with(option, unit.join(values.get(option, List.of()), more)));
    }

    private IllegalArgumentException notAnOption(String word) {
        if (Spelling.matches("p[olice]", word)) {
            return new IllegalArgumentException(
                    "this kind does not have the old clause \"police\"; write \"action police\" in its place");
        }
        return new IllegalArgumentException(Printable.quote(word) + " is not an option; "
                + Spelling.suggest(
                        word, OptionWords.keywords(values.schema()), "see \"jqdisc filter " + kind() + " help\""));
    }

    private IllegalArgumentException named(IllegalArgumentException problem) {
        return new IllegalArgumentException(classifier + ": " + problem.getMessage(), problem);
    }
}
