package org.jqdisc.cli.completion;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.action.ActionSettings;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.text.Lexer;

/** The words that may come after the verb of a filter, chain or action command. */
final class FilterCandidates {
    private static final List<String> KEYWORDS =
            Lexer.split("dev block root ingress egress parent protocol prio chain handle");
    private static final List<String> TAKE_A_VALUE = Lexer.split("dev block parent protocol prio pref chain handle");

    private FilterCandidates() {}

    static List<String> inFilter(List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            ClassifierSpec kind = i > 0 && words.get(i - 1).equals("dev") ? null : Classifiers.find(words.get(i));
            if (kind != null) {
                List<String> options = words.subList(i + 1, words.size());
                return options.contains("action")
                        ? inActions(options)
                        : TcCandidates.inOptions(kind.schema(), last(options));
            }
        }
        return TAKE_A_VALUE.contains(last(words)) ? List.of() : TcCandidates.join(KEYWORDS, Classifiers.names());
    }

    /** For a verb that takes whole actions. */
    static List<String> inActions(List<String> words) {
        int start = words.lastIndexOf("action") + 1;
        if (start == 0) {
            return List.of("action");
        }
        if (start == words.size()) {
            return TcCandidates.join(Actions.declaredNames(), Action.verdictKeywords());
        }
        Schema schema = Actions.schemaOf(words.get(start));
        List<String> common = TcCandidates.inOptions(ActionSettings.SCHEMA, last(words));
        if (last(words).equals("index") || !common.contains("help")) {
            return last(words).equals("index") ? List.of() : common;
        }
        List<String> own =
                schema == null ? common : TcCandidates.inOptions(schema, start + 1 == words.size() ? "" : last(words));
        return own.contains("help")
                ? TcCandidates.join(
                        own, common, Action.verdictKeywords(), List.of("index", "action"), inUsage(words.get(start)))
                : own;
    }

    /** For a verb that takes kinds, each followed by one of these keywords and a number. */
    static List<String> inKinds(List<String> words, List<String> keywords) {
        if (last(words).equals("action")) {
            return Actions.declaredNames();
        }
        if (keywords.contains(last(words))) {
            return List.of();
        }
        return Actions.schemaOf(last(words)) == null ? List.of("action") : keywords;
    }

    /** An irregular action has keywords that only its usage names. */
    private static List<String> inUsage(String kind) {
        return Stream.of(Objects.requireNonNullElse(Actions.usageOf(kind), "").split("[^\\w-]+"))
                .filter(word -> word.matches("[a-z][a-z0-9_-]*") && !word.equals(kind))
                .toList();
    }

    private static String last(List<String> words) {
        return words.isEmpty() ? "" : words.get(words.size() - 1);
    }
}
