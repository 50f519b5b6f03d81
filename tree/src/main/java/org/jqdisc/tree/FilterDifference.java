package org.jqdisc.tree;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.tree.TreeFilter.Rank;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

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
    static FilterDifference between(Forest installed, Forest wanted, @Nullable Journal toUndo) {
        return between(installed, wanted, toUndo, true);
    }

    /** The same, but that the times of estimators do not count, which a fresh report only guesses. */
    static FilterDifference inReport(Forest installed, Forest wanted, boolean restoring) {
        return between(installed, wanted, restoring ? new Journal(line -> {}) : null, false);
    }

    private static FilterDifference between(
            Forest installed, Forest wanted, @Nullable Journal toUndo, boolean withTimes) {
        Set<Long> blocks = wanted.blocks();
        List<TreeFilter> concerned = installed.filters().stream()
                .filter(filter -> filter.rank().place().device() != null
                        || blocks.contains(filter.rank().place().block()))
                .filter(filter -> toUndo == null
                        || installed.canBeSaved(filter)
                        || !wanted.leavesOut(TreeWriter.describe(filter)))
                .toList();
        var difference = new FilterDifference(concerned, wanted.filters());
        Set<Attachment> withTables = difference.scopesWithTables();
        Map<Object, List<TreeFilter>> now = grouped(concerned, withTables);
        Map<Object, List<TreeFilter>> then = grouped(wanted.filters(), withTables);
        for (Object group : Stream.concat(now.keySet().stream(), then.keySet().stream())
                .distinct()
                .toList()) {
            List<TreeFilter> written = then.getOrDefault(group, List.of());
            List<TreeFilter> there = now.getOrDefault(group, List.of());
            boolean setSince = toUndo != null
                    && written.stream()
                            .anyMatch(filter -> filter.estimator() != null
                                    && !toUndo.namesSet(TreeWriter.describe(filter))
                                            .isEmpty());
            if (setSince
                    || !FilterComparison.alike(
                            withTimes ? written : withUsualTimes(written), withTimes ? there : withUsualTimes(there))) {
                Stream.concat(written.stream(), there.stream())
                        .forEach(filter -> difference.differing.add(filter.rank()));
            }
        }
        return difference.withMates();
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
        return difference.withMates();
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

    /** The actions with an index that is to be given up by one filter and taken by another. */
    List<Action> indexesToReuse(Set<String> takenBefore) {
        Set<String> kept = installed.stream()
                .filter(filter -> !differing.contains(filter.rank()))
                .flatMap(FilterDifference::indexesOf)
                .collect(Collectors.toSet());
        return added().stream()
                .flatMap(filter -> filter.rule().actionsThatRun().stream())
                .filter(action -> takenBefore.contains(nameOf(action)) && !kept.contains(nameOf(action)))
                .toList();
    }

    /** The actions that must be gone before a chain loses its template, which the kernel keeps while any leads to it. */
    List<Action> jumpsToRelease() {
        List<Rank> chains = chainsMadeAnew();
        return removed().stream().flatMap(filter -> jumps(filter, chains)).toList();
    }

    private List<Rank> chainsMadeAnew() {
        return differing.stream().filter(Rank::isWholeChain).toList();
    }

    private static Stream<Action> jumps(TreeFilter filter, List<Rank> chains) {
        return chains.stream()
                .filter(chain -> chain.place().equals(filter.rank().place()))
                .flatMap(chain -> (filter.reported() == null ? filter.rule() : filter.reported())
                        .actionsThatRun().stream().filter(action -> action.goesTo(chain.chain())));
    }

    /** The kind and index of each action that has one. */
    static Stream<String> indexesOf(TreeFilter filter) {
        return (filter.reported() == null ? filter.rule() : filter.reported())
                .actionsThatRun().stream().filter(action -> action.index() != 0).map(FilterDifference::nameOf);
    }

    private static List<TreeFilter> withUsualTimes(List<TreeFilter> filters) {
        return filters.stream()
                .map(filter -> filter.estimator() == null
                        ? filter
                        : new TreeFilter(
                                filter.rank(),
                                filter.request().estimator(Unreported.USUAL_ESTIMATOR),
                                filter.standing(),
                                filter.origin(),
                                filter.reported()))
                .toList();
    }

    static String nameOf(Action action) {
        return action.kind() + " " + action.index();
    }

    /**
     * u32's tables go only with the last u32 priority of their qdisc or block, and an action's index with its last user. So
     * those who have one in common are made anew together. So is a whole chain whose template differs, with the filters that lead to it.
     */
    private FilterDifference withMates() {
        Set<Attachment> withTables = scopesWithTables();
        Set<String> writtenIndexes =
                wanted.stream().flatMap(FilterDifference::indexesOf).collect(Collectors.toSet());
        Map<Object, Set<Rank>> mates = new HashMap<>();
        for (TreeFilter filter : all().toList()) {
            Stream<Object> common = Stream.concat(
                    indexesOf(filter).filter(writtenIndexes::contains),
                    filter.isU32() ? Stream.of(filter.rank().scope()).filter(withTables::contains) : Stream.empty());
            common.forEach(thing ->
                    mates.computeIfAbsent(thing, unused -> new HashSet<>()).add(filter.rank()));
        }
        for (int before = 0; before != differing.size(); ) {
            before = differing.size();
            List<Rank> chains = chainsMadeAnew();
            differing.addAll(
                    all().filter(filter -> chains.contains(filter.rank().wholeChain())
                                    || jumps(filter, chains).findAny().isPresent())
                            .map(TreeFilter::rank)
                            .toList());
            mates.values().stream()
                    .filter(ranks -> ranks.stream().anyMatch(differing::contains))
                    .forEach(differing::addAll);
        }
        return this;
    }

    private Set<Attachment> scopesWithTables() {
        return all().filter(U32Tables::areUsedBy)
                .map(filter -> filter.rank().scope())
                .collect(Collectors.toSet());
    }

    private Stream<TreeFilter> all() {
        return Stream.concat(installed.stream(), wanted.stream());
    }

    /** By priority, but for u32's where they have tables in common. */
    private static Map<Object, List<TreeFilter>> grouped(List<TreeFilter> filters, Set<Attachment> withTables) {
        return filters.stream()
                .collect(Collectors.groupingBy(filter ->
                        filter.isU32() && withTables.contains(filter.rank().scope())
                                ? filter.rank().scope()
                                : filter.rank()));
    }
}
