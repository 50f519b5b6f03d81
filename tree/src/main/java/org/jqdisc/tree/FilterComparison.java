package org.jqdisc.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.RuleRequest;

/** Compares the filters that a user wrote with those that the kernel reported, leaving aside what the kernel chooses. */
final class FilterComparison {
    private FilterComparison() {}

    /** Whether packets meet the same filters in the same order. The lists hold whole priorities, and whole tables of u32's. */
    static boolean alike(List<TreeFilter> written, List<TreeFilter> installed) {
        if (!installed.stream().allMatch(TreeFilter::restorable)) {
            return false;
        }
        Map<String, List<TreeFilter>> ours = layout(written);
        Map<String, List<TreeFilter>> theirs = layout(installed);
        return ours.keySet().equals(theirs.keySet())
                && ours.keySet().stream()
                        .allMatch(
                                list -> inOrderAlike(requireNonNull(ours.get(list)), requireNonNull(theirs.get(list))));
    }

    /** The lists that packets go through, each under a name that does not depend on how it was written. */
    private static Map<String, List<TreeFilter>> layout(List<TreeFilter> filters) {
        Map<String, List<TreeFilter>> lists =
                U32Tables.layout(filters.stream().filter(TreeFilter::isU32).toList());
        for (TreeFilter filter : filters) {
            int protocol = filter.request().protocol() == 0
                    ? RuleRequest.ALL_PROTOCOLS
                    : filter.request().protocol();
            List<TreeFilter> list = lists.computeIfAbsent(
                    filter.rank() + " " + protocol + " " + filter.rule().kind(), unused -> new ArrayList<>());
            if (!filter.isU32()
                    && (filter.rule().handle() != 0
                            || !filter.rule().values().present().isEmpty())) {
                list.add(filter);
            }
        }
        for (List<TreeFilter> list : lists.values()) {
            if (!list.isEmpty() && !list.get(0).rule().classifier().hooks().orderMatters()) {
                list.sort(Comparator.comparingLong(filter -> filter.rule().handle()));
            }
        }
        return lists;
    }

    private static boolean inOrderAlike(List<TreeFilter> written, List<TreeFilter> installed) {
        return written.size() == installed.size()
                && IntStream.range(0, written.size()).allMatch(i -> alike(written.get(i), installed.get(i)));
    }

    /** Only a handle that was written must be equal. */
    private static boolean alike(TreeFilter written, TreeFilter installed) {
        Rule one = written.rule();
        Rule other = one.handle() == 0 ? installed.rule().handle(0) : installed.rule();
        return plain(one).words(0).equals(plain(other).words(0))
                && Unreported.alike(written.estimator(), installed.estimator())
                && indexesAlike(
                        one.actionList(),
                        (installed.reported() == null ? other : installed.reported()).actionList(),
                        installed.reported() != null);
    }

    /** An action without an index is one that no other filter shares. */
    private static boolean indexesAlike(List<Action> written, List<Action> installed, boolean reported) {
        for (int i = 0; i < written.size(); i++) {
            boolean leftToKernel = reported && written.get(i).index() == 0;
            boolean alike = leftToKernel
                    ? !installed.get(i).isShared()
                    : written.get(i).index() == installed.get(i).index();
            if (!alike) {
                return false;
            }
        }
        return true;
    }

    private static Rule plain(Rule rule) {
        return rule.withActions(rule.actionList().stream()
                .map(action -> action.afresh().asReported())
                .toList());
    }
}
