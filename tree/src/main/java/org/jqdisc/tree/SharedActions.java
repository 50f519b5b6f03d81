package org.jqdisc.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.RuleRequest;

/** The actions that a file has given an index so far. A later filter with that index gets the same action. */
final class SharedActions {
    private final Map<String, Action> byName = new HashMap<>();

    /** The lines that describe an action which no filter has used yet. */
    private final Map<String, String> unused = new LinkedHashMap<>();

    /** Notes an action that has a line of its own. It is made with the first filter that uses it. */
    void describe(Action action, String origin) {
        if (action.index() == 0) {
            throw new IllegalArgumentException("no filter could name this action; add \"index NUMBER\"");
        }
        String name = FilterDifference.nameOf(action);
        if (byName.putIfAbsent(name, checkedWhole(action)) != null) {
            throw new IllegalArgumentException(
                    "a line above describes the action " + name + " already; keep one of the two");
        }
        unused.put(name, origin);
    }

    /** The filter with each action that it names by an index in full. */
    RuleRequest filledIn(RuleRequest filter) {
        Rule rule = requireNonNull(filter.rule());
        List<Action> actions = new ArrayList<>();
        for (Action typed : rule.actionList()) {
            String name = FilterDifference.nameOf(typed);
            unused.remove(name);
            actions.add(checkedWhole(typed.index() == 0 ? typed : byName.computeIfAbsent(name, key -> typed)));
        }
        return filter.rule(rule.withActions(actions));
    }

    /** A file describes devices, and an action without a filter belongs to none. */
    void checkAllAreUsed() {
        unused.forEach((name, origin) -> {
            throw new IllegalArgumentException(origin + ": no filter below uses the action " + name
                    + "; leave the line out, and add the action with \"jqdisc action add\"");
        });
    }

    /** Refuses an action that is given by its index alone, and that no line above describes. */
    private static Action checkedWhole(Action action) {
        try {
            action.afresh().asReported();
            return action;
        } catch (IllegalArgumentException e) {
            throw action.index() == 0
                    ? e
                    : new IllegalArgumentException(
                            "no line above describes the action " + FilterDifference.nameOf(action)
                                    + "; give all its options here, or in an \"action add\" line above",
                            e);
        }
    }
}
