package org.jqdisc.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.rtnl.RunningPrograms;
import org.jspecify.annotations.Nullable;

/** What is known of the installed trees beyond the kernel's reports, because apply made them. The {@link Ledger} keeps it between runs. */
final class Memory {
    /**
     * The lines that a qdisc or class was given.
     *
     * @param unknown its unreported settings that may be older than those lines
     * @param adjusted whether the kernel made something else of the lines
     */
    record OfNode(TreeNode written, Set<String> unknown, boolean adjusted) {}

    /** The lines that the filters of a qdisc or block were made from. They hold while the kernel's report has this digest. */
    record OfFilters(List<TreeFilter> written, String digest) {}

    final Map<NodeKey, OfNode> nodes = new LinkedHashMap<>();
    final Map<Attachment, OfFilters> filters = new LinkedHashMap<>();

    /** What the kernel has made of which lines in this run, as a plan shows it. */
    final List<String> adjustments = new ArrayList<>();

    /** The remembered nodes, and all filters, as the kernel last reported them. */
    private final Map<NodeKey, TreeNode> reportedNodes = new HashMap<>();

    private List<TreeFilter> reportedFilters = List.of();

    static String digest(List<String> lines) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(String.join("\n", lines).getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    static String digest(List<TreeFilter> filters, Attachment scope) {
        return digest(in(scope, filters).stream()
                .map(filter -> filter.standing() + " " + filter.request())
                .toList());
    }

    /** Adds what is remembered to trees that have just been read, and forgets what is no longer there. */
    Forest addTo(Forest installed) {
        nodes.keySet()
                .removeIf(key -> installed.at(key) == null
                        || !requireNonNull(installed.at(key))
                                .kind()
                                .equals(requireNonNull(nodes.get(key)).written().kind()));
        nodes.forEach((key, node) -> {
            TreeNode reported = requireNonNull(installed.at(key));
            noteReport(reported);
            installed.add(Unreported.merged(reported, node.written(), node.unknown(), node.adjusted()));
        });
        reportedFilters = List.copyOf(installed.filters());
        filters.entrySet()
                .removeIf(entry -> !entry.getValue().digest().equals(digest(reportedFilters, entry.getKey())));
        // A line that names a file stands for what that holds now, which may no longer be the program that runs.
        filters.entrySet()
                .removeIf(entry -> !RunningPrograms.areAllRunning(
                        rulesOf(entry.getValue().written()), rulesOf(in(entry.getKey(), reportedFilters))));
        installed.filters().removeIf(filter -> filters.containsKey(filter.rank().scope()));
        filters.values().forEach(remembered -> installed.filters().addAll(remembered.written()));
        return installed;
    }

    List<TreeFilter> reportedFilters() {
        return reportedFilters;
    }

    /** Whether a plan would be the worse for not having it. */
    boolean matters() {
        return !filters.isEmpty()
                || nodes.values().stream().anyMatch(node -> node.adjusted() || Unreported.anyInEffect(node.written()));
    }

    void noteReport(TreeNode reported) {
        reportedNodes.put(reported.key(), reported);
    }

    @Nullable
    TreeNode reported(NodeKey key) {
        return reportedNodes.get(key);
    }

    void created(TreeNode written) {
        nodes.put(written.key(), new OfNode(written, Set.of(), false));
    }

    void changed(TreeNode written, TreeNode before) {
        Set<String> unknown = new LinkedHashSet<>(before.unknown());
        unknown.removeAll(Unreported.stated(written));
        nodes.put(written.key(), new OfNode(written, unknown, false));
    }

    /** Notes what the kernel made something else of, once the wanted trees are installed, and forgets what it reports whole. */
    void settleNodes(Forest installed, Forest wanted, Set<NodeKey> created) {
        for (NodeKey key : created) {
            TreeNode written = wanted.at(key);
            TreeNode now = installed.at(key);
            if (written != null && now != null && !wanted.comparison().alike(written, now)) {
                nodes.put(key, new OfNode(written, Set.of(), true));
                adjustments.addAll(List.of(
                        "< " + TreeWriter.lines(now).get(0),
                        "> " + TreeWriter.lines(written).get(0)));
            }
        }
        nodes.values()
                .removeIf(node ->
                        !node.adjusted() && Unreported.names(node.written()).isEmpty());
    }

    /** The same for filters, which are remembered by the qdisc or block. A restoration may have spared some that are not among the wanted. */
    void settleFilters(Forest installed, Forest wanted, boolean restoring) {
        FilterDifference adjusted = FilterDifference.inReport(installed, wanted, restoring);
        // What cannot be put into words differs from any words, adjusted or not.
        if (adjusted.removed().stream().allMatch(TreeFilter::restorable)) {
            adjusted.removed().forEach(filter -> adjustments.add("< " + TreeWriter.line(filter)));
            adjusted.added().forEach(filter -> adjustments.add("> " + TreeWriter.line(filter)));
        }
        if (!wanted.leavesAnythingOut()) {
            Stream.concat(
                            adjusted.added().stream(),
                            wanted.filters().stream().filter(filter -> filter.estimator() != null))
                    .map(filter -> filter.rank().scope())
                    .distinct()
                    .forEach(scope -> filters.put(
                            scope, new OfFilters(in(scope, wanted.filters()), digest(reportedFilters, scope))));
        }
    }

    private static List<Rule> rulesOf(List<TreeFilter> filters) {
        return filters.stream().map(TreeFilter::rule).toList();
    }

    private static List<TreeFilter> in(Attachment scope, List<TreeFilter> filters) {
        return filters.stream()
                .filter(filter -> filter.rank().scope().equals(scope))
                .toList();
    }
}
