package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.tree.TreeFilter.Rank;
import org.jqdisc.unit.Handle;

/** The priorities whose installed filters are not the wanted ones. */
final class FilterDifference {
    private final List<TreeFilter> installed;
    private final List<TreeFilter> wanted;
    private final Set<Rank> differing = new HashSet<>();

    private FilterDifference(List<TreeFilter> installed, List<TreeFilter> wanted) {
        this.installed = installed;
        this.wanted = wanted;
    }

    /** A block that no wanted qdisc uses is left to whichever devices still share it. */
    static FilterDifference between(Forest installed, Forest wanted, boolean sparing) {
        Set<Long> blocks = wanted.blocks();
        List<TreeFilter> concerned = installed.filters().stream()
                .filter(filter -> filter.rank().place().device() != null
                        || blocks.contains(filter.rank().place().block()))
                .filter(filter ->
                        !sparing || installed.canBeSaved(filter) || !wanted.leavesOut(TreeWriter.describe(filter)))
                .toList();
        var difference = new FilterDifference(concerned, wanted.filters());
        Map<Rank, List<TreeFilter>> now = byRank(concerned);
        Map<Rank, List<TreeFilter>> then = byRank(wanted.filters());
        Stream.concat(now.keySet().stream(), then.keySet().stream())
                .filter(rank -> !alike(then.getOrDefault(rank, List.of()), now.getOrDefault(rank, List.of())))
                .forEach(difference.differing::add);
        return difference.withTableMates();
    }

    /** The kernel does not delete a class while a filter sends packets to it, as any that we cannot read may do. */
    static FilterDifference holdingClassesOf(Difference nodes, boolean sparing) {
        Forest installed = nodes.installed();
        Set<TreeNode> losingClasses = new HashSet<>();
        for (TreeNode part : installed.parts()) {
            TreeNode qdisc =
                    installed.qdisc(part.request().device(), part.request().handle());
            if (qdisc != null && nodes.isRemoved(part) && !nodes.isRemoved(qdisc)) {
                losingClasses.add(qdisc);
            }
        }
        var difference = new FilterDifference(installed.filters(), List.of());
        for (TreeFilter filter : installed.filters()) {
            TreeNode owner = installed.owner(filter.rank().place());
            if (owner != null
                    && losingClasses.contains(installed.qdisc(
                            owner.request().device(), owner.request().handle()))) {
                var target = new NodeKey(
                        owner.request().device(), true, filter.rule().classId().orElse(Handle.NONE));
                if (nodes.isRemoved(installed.at(target)) || (!filter.restorable() && !sparing)) {
                    difference.differing.add(filter.rank());
                }
            }
        }
        return difference.withTableMates();
    }

    boolean isEmpty() {
        return differing.isEmpty();
    }

    List<TreeFilter> removed() {
        return installed.stream()
                .filter(filter -> differing.contains(filter.rank()))
                .toList();
    }

    List<TreeFilter> added() {
        return wanted.stream()
                .filter(filter -> differing.contains(filter.rank()))
                .toList();
    }

    /** u32's tables belong to the qdisc or block and go only with its last u32 priority, so those go together. */
    private FilterDifference withTableMates() {
        List<TreeFilter> all = Stream.concat(installed.stream(), wanted.stream())
                .filter(filter -> filter.rule().kind().equals("u32"))
                .toList();
        Set<Attachment> withTables = new HashSet<>();
        Set<Attachment> touched = new HashSet<>();
        for (TreeFilter filter : all) {
            if (FilterComparison.usesTables(filter.request())) {
                withTables.add(scopeOf(filter));
            }
            if (differing.contains(filter.rank())) {
                touched.add(scopeOf(filter));
            }
        }
        withTables.retainAll(touched);
        all.stream()
                .filter(filter -> withTables.contains(scopeOf(filter)))
                .forEach(filter -> differing.add(filter.rank()));
        return this;
    }

    /** The block, or one side of a device, which is at least all that shares tables with the filter. */
    private static Attachment scopeOf(TreeFilter filter) {
        Attachment place = filter.rank().place();
        boolean arriving = place.parent().major() == Handle.INGRESS.major();
        return new Attachment(place.device(), arriving ? Handle.INGRESS : Handle.NONE, place.block());
    }

    /** A filter with a handle may be anywhere in the file. The others get theirs in the order in which they come. */
    private static boolean alike(List<TreeFilter> written, List<TreeFilter> installed) {
        List<TreeFilter> unmatched = new ArrayList<>(installed);
        for (TreeFilter filter : written) {
            if (filter.rule().handle() != 0 && !takeFirstAlike(filter, unmatched)) {
                return false;
            }
        }
        for (TreeFilter filter : written) {
            if (filter.rule().handle() == 0 && (unmatched.isEmpty() || !alike(filter, unmatched.remove(0)))) {
                return false;
            }
        }
        return unmatched.isEmpty();
    }

    private static boolean alike(TreeFilter written, TreeFilter installed) {
        return installed.restorable() && FilterComparison.alike(written.request(), installed.request());
    }

    private static boolean takeFirstAlike(TreeFilter written, List<TreeFilter> installed) {
        for (int i = 0; i < installed.size(); i++) {
            if (alike(written, installed.get(i))) {
                installed.remove(i);
                return true;
            }
        }
        return false;
    }

    private static Map<Rank, List<TreeFilter>> byRank(List<TreeFilter> filters) {
        Map<Rank, List<TreeFilter>> ranks = new LinkedHashMap<>();
        filters.forEach(filter -> ranks.computeIfAbsent(filter.rank(), unused -> new ArrayList<>())
                .add(filter));
        return ranks;
    }
}
