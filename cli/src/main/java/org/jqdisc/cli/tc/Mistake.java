package org.jqdisc.cli.tc;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.text.BadValue;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.UnreadableCommand;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What was wrong with a command's words, and where.
 *
 * @param scopes the parts of the grammar in which it happened, as tc-wording.txt names them
 * @param option the declared option whose value was refused, if it was one
 * @param before the command's words before the one at fault
 * @param start where among those the innermost kind's options start
 * @param word the word at fault, or the empty string if no single one is
 * @param after the words after it
 */
record Mistake(
        Sort sort,
        List<String> scopes,
        @Nullable String option,
        List<String> before,
        int start,
        String word,
        List<String> after) {
    private static final List<String> OBJECTS =
            List.of("q[disc]", "c[lass]", "f[ilter]", "ch[ain]", "a[ctions]", "m[onitor]");

    enum Sort {
        /** A word has no place where it stands. */
        WORD,
        /** A value is malformed, or too large for its field. */
        VALUE,
        /** A value fits its field, but not the option's range. */
        RANGE,
        /** The command ends where a value is due. */
        END,
        /** Each word is sound, but something is missing or two options conflict. */
        WHOLE
    }

    /** The cursor must stand where the problem left it. */
    static Mistake of(Exception problem, Words words) {
        BadValue bad = BadValue.behind(problem);
        List<String> all = new ArrayList<>(words.taken());
        all.addAll(words.remaining());
        Sort sort = sortOf(problem, bad, words);
        int at = words.taken().size() - (words.lookedAhead() || words.taken().isEmpty() ? 0 : 1);
        List<String> before = all.subList(0, at);
        List<String> scopes = new ArrayList<>();
        int start = 0;
        if (!all.isEmpty() && all.get(0).startsWith("-")) {
            scopes.add("flags");
        } else {
            start = findScopes(before, scopes);
        }
        return new Mistake(
                sort,
                scopes,
                bad == null ? null : bad.option(),
                before,
                start,
                at < all.size() ? all.get(at) : "",
                all.subList(Math.min(at + 1, all.size()), all.size()));
    }

    /** The object that a command is about, such as {@code qdisc}. */
    static String objectOf(List<String> command) {
        for (String object : OBJECTS) {
            if (!command.isEmpty() && Spelling.matches(object, command.get(0))) {
                return Spelling.inFull(object);
            }
        }
        return "tc";
    }

    String previous() {
        return before.isEmpty() ? "" : before.get(before.size() - 1);
    }

    /** The command without the word at fault and the keyword before it. */
    List<String> restOfCommand() {
        List<String> rest = new ArrayList<>(before.subList(0, before.size() - 1));
        rest.addAll(after);
        return rest;
    }

    private static Sort sortOf(Exception problem, @Nullable BadValue bad, Words words) {
        boolean ended = words.remaining().isEmpty();
        if (ended && words.lookedAhead() && UnreadableCommand.caused(problem)) {
            return Sort.END;
        }
        if (bad != null) {
            return bad.fitsItsField() ? Sort.RANGE : Sort.VALUE;
        }
        if (!words.lookedAhead() && !words.taken().isEmpty()) {
            return Sort.VALUE;
        }
        return ended ? Sort.WHOLE : Sort.WORD;
    }

    /** Adds the scopes that these words have entered, and returns where the words of the innermost one start. */
    private static int findScopes(List<String> words, List<String> scopes) {
        String object = objectOf(words);
        if (words.size() < 2 || object.equals("tc")) {
            scopes.add(object.equals("tc") ? object : "verb");
            return 0;
        }
        boolean lists = Verbs.takeShow(new Words(words.subList(1, 2)));
        int kind = lists ? -1 : kindIn(object, words);
        int action = lists || !(object.equals("actions") || (kind > 0 && isAboutFilters(object)))
                ? -1
                : actionIn(words, kind);
        if (action > 0) {
            scopes.addAll(List.of(words.get(action), "action"));
            return action + 1;
        }
        if (kind > 0) {
            scopes.addAll(List.of(words.get(kind) + "/" + object, words.get(kind), "kind/" + object));
            return kind + 1;
        }
        scopes.addAll(List.of(object + (lists ? "/show" : "/alter"), object));
        return 2;
    }

    private static boolean isAboutFilters(String object) {
        return object.equals("filter") || object.equals("chain");
    }

    private static int kindIn(String object, List<String> words) {
        List<String> kinds = isAboutFilters(object) ? Classifiers.names() : Kinds.names();
        for (int i = 2; i < words.size() && !object.equals("actions"); i++) {
            if (words.get(i).equals("dev")) {
                i++;
            } else if (kinds.contains(words.get(i))) {
                return i;
            }
        }
        return -1;
    }

    /** Where the last action is named. As in tc, a filter's own options go on at its class. */
    private static int actionIn(List<String> words, int kind) {
        for (int i = words.size() - 1; i > Math.max(kind, 1); i--) {
            String word = words.get(i);
            if (word.equals("classid") || word.equals("flowid")) {
                break;
            }
            if (word.equals("police")
                    || word.equals("action")
                    || words.get(i - 1).equals("action")) {
                return i;
            }
        }
        return -1;
    }
}
