package org.jqdisc.internal.grammar;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterActionId;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.action.ActionList;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;

/** The words after the verb of an action command. The word "action" may stand before each kind. */
public final class ActionGrammar {
    private ActionGrammar() {}

    /** Takes whole actions, up to the end of the command or the next verb. */
    public static List<Action> actions(Words words) {
        words.take("action");
        return ActionList.take(words, false);
    }

    /** Takes all remaining words, as whole actions. */
    public static List<Action> wholeLine(Words words) {
        List<Action> actions = actions(words);
        if (words.hasNext()) {
            throw Action.notAnOption(
                    words.peek(), actions.get(actions.size() - 1).kind());
        }
        return actions;
    }

    /** Takes all remaining words, as kinds with their indexes. */
    public static List<FilterActionId> ids(Words words) {
        List<FilterActionId> ids = new ArrayList<>();
        do {
            String kind = kind(words);
            if (!words.take("i[ndex]")) {
                throw new IllegalArgumentException(
                        "the command does not say which action; add \"index NUMBER\" after " + kind);
            }
            ids.add(new FilterActionId(kind, Numbers.take("index", DECIMAL, Numbers.MAX_U32, words)));
        } while (words.hasNext());
        return ids;
    }

    /** Takes the name of a kind that tc knows, whether or not it is declared here. */
    public static String kind(Words words) {
        words.take("action");
        return Action.knownKind(words.argument("a kind of action, such as police"));
    }

    /** Takes {@code since MILLISECONDS} if that comes next. */
    public static Duration usedWithin(Words words) {
        return Duration.ofMillis(words.take("since") ? Numbers.take("since", NUMBER, Numbers.MAX_U32, words) : 0);
    }
}
