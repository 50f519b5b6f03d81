package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.classifier.u32.U32;
import org.jqdisc.internal.classifier.u32.U32Handles;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.RuleRequest;

/** Compares a filter that a user wrote with one that the kernel reported, leaving aside what the kernel chooses. */
public final class FilterComparison {
    private FilterComparison() {}

    /** Whether the two are the same at the same place and priority. Only a handle that was written must be equal. */
    public static boolean alike(RuleRequest written, RuleRequest installed) {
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
    public static boolean usesTables(RuleRequest filter) {
        Rule rule = filter.rule() == null ? null : plain(filter.rule());
        return rule != null
                && rule.classifier().equals(U32.KIND)
                && (rule.values().has(U32.DIVISOR)
                        || rule.values().has(U32.TABLE)
                        || rule.values().has(U32.LINK));
    }

    private static int protocolOf(RuleRequest filter) {
        return filter.protocol() == 0 ? RuleRequest.ALL_PROTOCOLS : filter.protocol();
    }

    private static Rule plain(Rule rule) {
        List<Action> actions = new ArrayList<>();
        for (Action action : rule.actionList()) {
            actions.add(action.afresh().asReported());
        }
        Rule plain = actions.isEmpty() ? rule : rule.withActions(actions);
        if (!rule.classifier().equals(U32.KIND) || rule.values().has(U32.DIVISOR)) {
            return plain;
        }
        long table = U32Handles.table(rule.values().get(U32.TABLE, 0L));
        return plain.handle(U32Handles.order(rule.handle()))
                .with(table >= U32Handles.FIRST_CHOSEN_TABLE ? plain.values().with(U32.TABLE, null) : plain.values());
    }
}
