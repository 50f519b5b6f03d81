package org.jqdisc.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.classifier.u32.U32;
import org.jqdisc.internal.classifier.u32.U32Handles;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.rtnl.RunningPrograms;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Compares the filters that a user wrote with those that the kernel reported, leaving aside what the kernel chooses. */
final class FilterComparison {
    private FilterComparison() {}

    /** Whether packets meet the same filters in the same order. The lists hold whole priorities, and whole tables of u32's. */
    static boolean alike(List<TreeFilter> written, List<TreeFilter> installed) {
        Map<String, List<TreeFilter>> ours = layout(written);
        Map<String, List<TreeFilter>> theirs =
                layout(installed.stream().map(FilterComparison::inOwnTable).toList());
        return ours.keySet().equals(theirs.keySet())
                && ours.keySet().stream()
                        .allMatch(
                                list -> inOrderAlike(requireNonNull(ours.get(list)), requireNonNull(theirs.get(list))));
    }

    /** A u32 filter that cannot be restored still has the number that the kernel chose for its priority's table. */
    private static TreeFilter inOwnTable(TreeFilter installed) {
        Rule rule = installed.rule();
        boolean numbered = !installed.restorable()
                && installed.isU32()
                && U32Handles.table(rule.values().get(U32.TABLE, 0L)) >= U32Handles.FIRST_CHOSEN_TABLE;
        return numbered ? installed.with(rule.with(rule.values().with(U32.TABLE, null))) : installed;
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
            boolean isHeading = filter.rule().handle() == 0
                    && filter.rule().values().present().isEmpty();
            if (!filter.isU32() && !isHeading) {
                list.add(filter);
            }
        }
        for (List<TreeFilter> list : lists.values()) {
            if (!list.isEmpty() && !list.get(0).rule().classifier().hooks().orderMatters()) {
                sortByHandle(list);
            }
        }
        return lists;
    }

    /** A filter that was written without a handle gets the lowest that is free when its turn comes. */
    private static void sortByHandle(List<TreeFilter> filters) {
        var handles = new IdentityHashMap<TreeFilter, Long>();
        Set<Long> taken = new HashSet<>();
        long lowestFree = 1;
        for (TreeFilter filter : filters) {
            while (taken.contains(lowestFree)) {
                lowestFree++;
            }
            long handle =
                    filter.rule().handle() == 0 ? lowestFree : filter.rule().handle();
            handles.put(filter, handle);
            taken.add(handle);
        }
        filters.sort(Comparator.comparing(filter -> requireNonNull(handles.get(filter))));
    }

    private static boolean inOrderAlike(List<TreeFilter> written, List<TreeFilter> installed) {
        return written.size() == installed.size()
                && IntStream.range(0, written.size()).allMatch(i -> alike(written.get(i), installed.get(i)));
    }

    /** Only a handle that was written must be equal. */
    private static boolean alike(TreeFilter written, TreeFilter installed) {
        Rule one = written.rule();
        Rule whole = installed.restorable() ? installed.rule() : recognised(installed.rule(), one);
        if (whole == null) {
            return false;
        }
        Rule other = one.handle() == 0 ? whole.handle(0) : whole;
        Handle qdisc = installed.request().place().parent();
        return one.asReported(qdisc).words(0).equals(other.asReported(qdisc).words(0))
                && Unreported.alike(written.estimator(), installed.estimator())
                && indexesAlike(
                        one.actionsThatRun(),
                        (installed.reported() == null ? other : installed.reported()).actionsThatRun(),
                        installed.reported() != null);
    }

    /** An installed rule that could not be added again, if the written one supplies all that the kernel does not report. */
    private static @Nullable Rule recognised(Rule installed, Rule written) {
        Rule running = RunningPrograms.named(installed, written);
        Rule whole = running == null && installed.hidesEstimator() ? installed : running;
        boolean understood = whole != null
                && whole.classifier().hooks().isUnderstood(whole.values())
                && whole.actionsThatRun().stream().allMatch(Action::canBeTyped);
        return understood ? whole : null;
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
}
