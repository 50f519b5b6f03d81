package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The difference between installed and wanted trees, for people to read.
 *
 * @param lines {@code -} for what goes, {@code +} for what comes, and {@code <} then {@code >} for what changes
 * @param losses what would go and could not be put back
 */
public record Plan(List<String> lines, List<String> losses) {
    public static Plan between(Forest installed, Forest wanted) {
        var nodes = new Difference(installed, wanted, new Difference.History(false));
        FilterDifference filters = FilterDifference.between(installed, wanted, false);
        List<String> lines = new ArrayList<>();
        filters.removed().forEach(filter -> lines.add("- " + TreeWriter.line(filter)));
        installed.parts().stream().filter(nodes::isRemoved).forEach(part -> add("- ", part, lines));
        for (TreeNode part : wanted.parts()) {
            if (nodes.isAdded(part)) {
                add("+ ", part, lines);
            } else if (nodes.isChanged(part)) {
                TreeNode now = Objects.requireNonNull(installed.at(part.spot()));
                List<String> names = nodes.likeness().differences(part, now);
                add("< ", now, lines);
                lines.add("> " + TreeWriter.lines(part).get(0)
                        + (names.isEmpty() ? "" : " # " + String.join(", ", names)));
            }
        }
        filters.added().forEach(filter -> lines.add("+ " + TreeWriter.line(filter)));
        return new Plan(List.copyOf(lines), losses(nodes, filters));
    }

    public boolean isEmpty() {
        return lines.isEmpty();
    }

    static List<String> losses(Difference nodes, FilterDifference filters) {
        Forest installed = nodes.installed();
        List<String> losses = new ArrayList<>();
        for (TreeNode part : installed.parts()) {
            if (installed.hangsFromFlaw(part) && (nodes.isRemoved(part) || nodes.isChanged(part))) {
                losses.add(TreeWriter.describe(part));
            }
        }
        List<TreeFilter> removed = filters.removed();
        for (TreeFilter filter : installed.filters()) {
            if (!installed.canBeSaved(filter) && (removed.contains(filter) || losesItsPlace(filter, nodes))) {
                losses.add(TreeWriter.describe(filter));
            }
        }
        return losses.stream().distinct().toList();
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
