package org.jqdisc.internal.message;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Estimator;
import org.jqdisc.FilterRequest;
import org.jqdisc.FilterRule;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What a {@link FilterRequest} holds. A protocol or priority of 0 is none. */
public record RuleRequest(
        Attachment place,
        int protocol,
        int priority,
        @Nullable Long chain,
        @Nullable Estimator estimator,
        @Nullable Rule rule)
        implements FilterRequest {
    private static final long MAX_CHAIN = 0x0FFFFFFF;

    public static RuleRequest at(Attachment place) {
        return new RuleRequest(place, 0, 0, null, null, null);
    }

    @Override
    public RuleRequest parent(Handle chosen) {
        return new RuleRequest(place.below(chosen), protocol, priority, chain, estimator, rule);
    }

    @Override
    public RuleRequest protocol(int chosen) {
        Numbers.within("protocol", chosen, 1, Numbers.MAX_U16);
        return new RuleRequest(place, chosen, priority, chain, estimator, rule);
    }

    @Override
    public RuleRequest priority(int chosen) {
        Numbers.within("priority", chosen, 1, Numbers.MAX_U16);
        return new RuleRequest(place, protocol, chosen, chain, estimator, rule);
    }

    @Override
    public RuleRequest chain(long chosen) {
        Numbers.within("chain", chosen, 0, MAX_CHAIN);
        return new RuleRequest(place, protocol, priority, chosen, estimator, rule);
    }

    @Override
    public RuleRequest estimator(Estimator chosen) {
        return new RuleRequest(place, protocol, priority, chain, requireNonNull(chosen), rule);
    }

    @Override
    public RuleRequest rule(FilterRule chosen) {
        return new RuleRequest(place, protocol, priority, chain, estimator, (Rule) requireNonNull(chosen));
    }

    @Override
    public List<String> words() {
        List<String> words = new ArrayList<>(place.words());
        if (protocol != 0) {
            words.addAll(List.of("protocol", EtherTypes.word(protocol)));
        }
        if (priority != 0) {
            words.addAll(List.of("pref", Integer.toString(priority)));
        }
        if (chain != null) {
            words.addAll(List.of("chain", chain.toString()));
        }
        if (estimator != null) {
            words.addAll(
                    List.of("estimator", Times.exact(estimator.interval()), Times.exact(estimator.timeConstant())));
        }
        if (rule != null) {
            words.addAll(rule.words(protocol));
        }
        return List.copyOf(words);
    }

    @Override
    public String toString() {
        return Printable.text(String.join(" ", words()));
    }
}
