package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.rtnl.ActionIndexes;
import org.jqdisc.internal.rtnl.RunningPrograms;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.netlink.Errno;

/** A filter that names an index which is taken gets the action that has it, whatever else its words say. This keeps that from happening by mistake. */
final class IndexClaims {
    /** Far above the indexes that the kernel chooses. */
    private static final long FIRST_SPARE_INDEX = 1 << 20;

    private final Session session;

    /** For a restoration, the indexes that stand in for those that something else has taken since, by kind and index. */
    private final Map<String, Action> replacements = new HashMap<>();

    IndexClaims(Session session) {
        this.session = session;
    }

    /** Throws if another action has one of the filter's indexes. */
    void check(TreeFilter filter) throws TrafficControlException {
        for (Action action : filter.rule().actionsThatRun()) {
            if (isTakenByAnother(action)) {
                throw new TrafficControlException(
                        Reason.ALREADY_EXISTS,
                        Errno.EEXIST,
                        "the index " + action.index() + " belongs to another " + action.kind()
                                + " action, which this filter would get; choose another index, or leave it out",
                        null);
            }
        }
    }

    /** The filter with free indexes in the place of those. Filters that shared an action still do. */
    TreeFilter renumbered(TreeFilter filter) throws TrafficControlException {
        List<Action> actions = new ArrayList<>();
        for (Action action : filter.rule().actionList()) {
            String name = FilterDifference.nameOf(action);
            if (!replacements.containsKey(name) && isTakenByAnother(action)) {
                Action spare = action.withIndex(FIRST_SPARE_INDEX + replacements.size());
                while (replacements.containsValue(spare) || ActionIndexes.find(session, spare) != null) {
                    spare = spare.withIndex(spare.index() + 1);
                }
                replacements.put(name, spare);
            }
            actions.add(replacements.getOrDefault(name, action));
        }
        return filter.with(filter.rule().withActions(actions));
    }

    private boolean isTakenByAnother(Action action) throws TrafficControlException {
        Action holder = action.index() == 0 ? null : ActionIndexes.find(session, action);
        return holder != null && !RunningPrograms.named(holder, action).isLike(action);
    }
}
