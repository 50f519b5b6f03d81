package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The difference between installed and wanted trees, for people to read.
 *
 * @param lines {@code -} for what goes, {@code +} for what comes, and {@code <} then {@code >} for what changes
 * @param losses what would go and could not be put back
 * @param uncertain the settings that would go, which packets depend on and the kernel does not report
 * @param assumptions the settings that the kernel does not report, and that are only taken to be as the file says
 */
public record Plan(List<String> lines, List<String> losses, List<String> uncertain, List<String> assumptions) {
    public static Plan between(Forest installed, Forest wanted) {
        return of(
                new Difference(installed, wanted, new History(null)),
                FilterDifference.between(installed, wanted, null),
                wanted);
    }

    static Plan of(Difference nodes, FilterDifference filters, Forest wanted) {
        Forest installed = nodes.installed();
        List<String> lines = new ArrayList<>();
        filters.removed().forEach(filter -> lines.add("- " + TreeWriter.line(filter)));
        installed.parts().stream().filter(nodes::isRemoved).forEach(part -> add("- ", part, lines));
        for (TreeNode part : wanted.parts()) {
            if (nodes.isAdded(part)) {
                add("+ ", part, lines);
            } else if (nodes.isChanged(part)) {
                TreeNode now = Objects.requireNonNull(installed.at(part.key()));
                List<String> names = new ArrayList<>(nodes.comparison().differences(part, now));
                names.addAll(Unreported.differing(part, now));
                add("< ", now, lines);
                lines.add("> " + TreeWriter.lines(part).get(0)
                        + (names.isEmpty() ? "" : " # " + String.join(", ", names)));
            }
        }
        filters.added().forEach(filter -> lines.add("+ " + TreeWriter.line(filter)));
        return new Plan(List.copyOf(lines), losses(nodes, filters), nodes.uncertain(), assumptions(nodes, filters));
    }

    public boolean isEmpty() {
        return lines.isEmpty();
    }

    static List<String> losses(Difference nodes, FilterDifference filters) {
        Forest installed = nodes.installed();
        List<String> losses = new ArrayList<>();
        for (TreeNode part : installed.parts()) {
            if ((nodes.isRemoved(part) || nodes.isChanged(part)) && installed.hangsFromFlaw(part)) {
                losses.add(TreeWriter.describe(part));
            }
        }
        Set<TreeFilter> removed = Collections.newSetFromMap(new IdentityHashMap<>());
        removed.addAll(filters.removed());
        for (TreeFilter filter : installed.filters()) {
            if (!installed.canBeSaved(filter)
                    && filter.standing() != TreeFilter.Standing.ORPHANED
                    && (removed.contains(filter) || losesItsPlace(filter, nodes))) {
                losses.add(TreeWriter.describe(filter));
            }
        }
        return losses.stream().distinct().toList();
    }

    private static List<String> assumptions(Difference nodes, FilterDifference filters) {
        List<String> guesses = new ArrayList<>();
        for (TreeNode part : nodes.installed().parts()) {
            Set<String> names = Unreported.guessed(part);
            if (!names.isEmpty() && !nodes.isRemoved(part) && !nodes.isChanged(part)) {
                guesses.add("the " + Unreported.inWords(names) + " of " + TreeWriter.describe(part));
            }
        }
        Set<TreeFilter.Rank> removed =
                filters.removed().stream().map(TreeFilter::rank).collect(Collectors.toSet());
        nodes.installed().filters().stream()
                .filter(filter -> filter.guessesEstimator() && !removed.contains(filter.rank()))
                .forEach(filter -> guesses.add("the estimator's times of " + TreeWriter.describe(filter)));
        return guesses.stream().distinct().toList();
    }

    /** A block's filters go with the last qdisc that uses it, which one of ours may be. */
    private static boolean losesItsPlace(TreeFilter filter, Difference nodes) {
        long block = filter.rank().place().block();
        if (block == 0) {
            return nodes.isRemoved(nodes.installed().owner(filter.rank().place()));
        }
        List<TreeNode> users = nodes.installed().parts().stream()
                .filter(part -> part.blocks().inUse().contains(block))
                .toList();
        return !users.isEmpty() && users.stream().allMatch(nodes::isRemoved);
    }

    private static void add(String sign, TreeNode part, List<String> lines) {
        TreeWriter.lines(part).forEach(line -> lines.add(sign + line));
    }
}
