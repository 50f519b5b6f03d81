package org.jqdisc.internal.filter;

import java.util.ArrayList;
import java.util.List;

/** Compares a filter that a user wrote with one that the kernel reported, leaving aside what the kernel chooses. */
public final class FilterLikeness {
    private FilterLikeness() {}

    /** Whether the two are the same at the same place and priority. Only a handle that was written must be equal. */
    public static boolean alike(WantedFilter written, WantedFilter installed) {
        Rule one = written.rule();
        Rule other = installed.rule();
        int protocol = protocolOf(written);
        if (one == null || other == null || protocol != protocolOf(installed)) {
            return false;
        }
        return plain(one)
                .words(protocol)
                .equals(plain(one.handle() == 0 ? other.handle(0) : other).words(protocol));
    }

    /** Whether the filter makes, fills or links to a table of u32's, which all priorities of a qdisc share. */
    public static boolean usesTables(WantedFilter filter) {
        Rule rule = filter.rule() == null ? null : plain(filter.rule());
        return rule != null
                && rule.classifier() instanceof U32
                && (rule.values().has(U32.DIVISOR)
                        || rule.values().has(U32.TABLE)
                        || rule.values().has(U32.LINK));
    }

    private static int protocolOf(WantedFilter filter) {
        return filter.protocol() == 0 ? WantedFilter.ALL_PROTOCOLS : filter.protocol();
    }

    private static Rule plain(Rule rule) {
        List<Action> actions = new ArrayList<>();
        for (Action action : rule.actionList()) {
            actions.add(action.afresh());
        }
        Rule plain = actions.isEmpty() ? rule : rule.withActions(actions);
        if (!(rule.classifier() instanceof U32) || rule.values().has(U32.DIVISOR)) {
            return plain;
        }
        long table = U32Handles.table(rule.values().get(U32.TABLE, 0L));
        return plain.handle(U32Handles.order(rule.handle()))
                .with(table >= U32Handles.FIRST_CHOSEN_TABLE ? plain.values().with(U32.TABLE, null) : plain.values());
    }
}
