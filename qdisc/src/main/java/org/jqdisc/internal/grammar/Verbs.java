package org.jqdisc.internal.grammar;

import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Verb;
import org.jspecify.annotations.Nullable;

/** The word that says what to do with a qdisc, class or filter. */
public final class Verbs {
    public static final List<String> NAMES = List.of("add", "change", "replace", "link", "delete", "show", "list");

    private Verbs() {}

    /** Takes a verb that alters something. Only qdiscs can be linked; elsewhere {@code l} is short for list. */
    public static @Nullable Verb takeAlteration(Words words, boolean canLink) {
        if (words.take("a[dd]")) {
            return Verb.ADD;
        }
        if (words.take("c[hange]")) {
            return Verb.CHANGE;
        }
        if (words.take("r[eplace]")) {
            return Verb.REPLACE;
        }
        if (canLink && words.take("l[ink]")) {
            return Verb.LINK;
        }
        return words.take("d[elete]") ? Verb.DELETE : null;
    }

    /** Takes the verb that lists, which may be left out at the end of a command. */
    public static boolean takeShow(Words words) {
        return !words.hasNext() || words.take("s[how]") || words.take("l[ist]") || words.take("ls[t]");
    }

    /** The complaint about a word that is none of {@code expected}, in the command {@code jqdisc OBJECT}. */
    public static IllegalArgumentException unexpected(String word, List<String> expected, String object) {
        return new IllegalArgumentException(Printable.quote(word) + " is not understood here; "
                + Spelling.suggest(word, expected, "see \"jqdisc " + object + " help\""));
    }
}
