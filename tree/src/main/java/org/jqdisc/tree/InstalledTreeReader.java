package org.jqdisc.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jqdisc.Statistics;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.rtnl.FilterListings;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.netlink.Link;
import org.jqdisc.tree.TreeFilter.Standing;
import org.jqdisc.unit.Handle;

/** Reads the installed trees. */
public final class InstalledTreeReader {

    private static final int MAX_LISTINGS = 10;
    private static final int LARGE_TREE = 1000;

    private InstalledTreeReader() {}

    public static Forest of(Session session, List<String> names) throws TrafficControlException {
        return of(session, names, new Forest());
    }

    /** The trees to compare with the wanted ones, with the filters of the blocks that those would come to share. */
    static Forest beside(Session session, Forest wanted) throws TrafficControlException {
        return of(session, wanted.deviceNames(), wanted);
    }

    private static Forest of(Session session, List<String> names, Forest wanted) throws TrafficControlException {
        Map<String, Link> devices = new LinkedHashMap<>();
        for (String name : names) {
            Link device = session.device(name);
            devices.putIfAbsent(device.name(), device);
        }
        Map<String, List<DumpedQdisc>> byDevice = steadyQdiscs(session, devices.values(), wanted).stream()
                .collect(Collectors.groupingBy(DumpedQdisc::device));
        var forest = new Forest();
        var nodes = new InstalledNodes();
        List<DumpedFilter> filters = new ArrayList<>();
        for (Link device : devices.values()) {
            List<DumpedQdisc> qdiscs = byDevice.getOrDefault(device.name(), List.of());
            List<DumpedClass> classes = Listings.classesOf(session, qdiscs, KindTrait.ADDED_CLASSES);
            forest.add(device);
            addInOrder(nodes.of(qdiscs, classes), forest);
            filters.addAll(FilterListings.own(session, device, qdiscs, classes));
            for (long block : forest.blocks()) {
                addBlock(session, block, filters, forest);
            }
        }
        for (long block : wanted.blocks()) {
            addBlock(session, block, filters, forest);
        }
        addFilters(filters, forest);
        return forest;
    }

    private static void addBlock(Session session, long block, List<DumpedFilter> filters, Forest forest)
            throws TrafficControlException {
        if (forest.cover(block)) {
            filters.addAll(FilterListings.ofBlock(session, block));
        }
    }

    /** The kernel resumes a long listing by position, and so skips entries without a sign if a device goes meanwhile. */
    private static List<DumpedQdisc> steadyQdiscs(Session session, Collection<Link> devices, Forest wanted)
            throws TrafficControlException {
        List<DumpedQdisc> before = madeByUsers(session, devices);
        // One that has just the wanted qdiscs has skipped none of them, and a large tree takes long to list.
        if (before.size() > LARGE_TREE && isAllOf(before, wanted)) {
            return before;
        }
        for (int attempt = 0; attempt < MAX_LISTINGS; attempt++) {
            List<DumpedQdisc> again = madeByUsers(session, devices);
            if (keysOf(again).equals(keysOf(before))) {
                return again;
            }
            before = again;
        }
        throw Reconciler.keepsChanging();
    }

    /** The kernel's default qdiscs are the ones without a handle. */
    private static List<DumpedQdisc> madeByUsers(Session session, Collection<Link> devices)
            throws TrafficControlException {
        return Listings.qdiscsOn(session, devices).stream()
                .filter(qdisc -> !qdisc.handle().equals(Handle.NONE))
                .toList();
    }

    private static boolean isAllOf(List<DumpedQdisc> qdiscs, Forest wanted) {
        Set<NodeKey> listed = new HashSet<>(keysOf(qdiscs));
        for (TreeNode part : wanted.parts()) {
            if (!part.request().isClass() && !listed.remove(part.key())) {
                return false;
            }
        }
        return listed.isEmpty();
    }

    private static List<NodeKey> keysOf(List<DumpedQdisc> qdiscs) {
        return qdiscs.stream()
                .map(qdisc -> new NodeKey(qdisc.device(), false, qdisc.parent()))
                .toList();
    }

    /** Depth first, as people write them. A part whose parent went away during the listing is left out. */
    private static void addInOrder(List<TreeNode> parts, Forest forest) {
        var unordered = new Forest();
        parts.forEach(unordered::add);
        Map<NodeKey, List<TreeNode>> children = new HashMap<>();
        Deque<TreeNode> pending = new ArrayDeque<>();
        parts.sort(
                Comparator.comparingLong(InstalledTreeReader::rankAmongSiblings).reversed());
        for (TreeNode part : parts) {
            TreeNode above = unordered.above(part);
            if (above != null) {
                children.computeIfAbsent(above.key(), unused -> new ArrayList<>())
                        .add(part);
            } else if (part.request().parent().major() == Handle.ROOT.major()) {
                pending.push(part);
            }
        }
        while (!pending.isEmpty()) {
            TreeNode part = pending.pop();
            forest.add(part);
            children.getOrDefault(part.key(), List.of()).forEach(pending::push);
        }
    }

    /** By id, and the ingress after the root. */
    private static long rankAmongSiblings(TreeNode part) {
        NodeRequest request = part.request();
        return request.parent().equals(Handle.INGRESS)
                ? Long.MAX_VALUE
                : Integer.toUnsignedLong(part.key().id().bits());
    }

    private static void addFilters(List<DumpedFilter> filters, Forest forest) {
        Set<String> sharedKinds = filters.stream()
                .flatMap(filter -> filter.rule().actionList().stream())
                .filter(Action::isShared)
                .map(Action::kind)
                .collect(Collectors.toSet());
        for (DumpedFilter filter : filters) {
            Rule addable = filter.addable();
            boolean measured = filter.rule().actions().stream()
                    .anyMatch(action ->
                            action.statistics().flatMap(Statistics::rate).isPresent());
            var request = new RuleRequest(
                    filter.place(),
                    filter.protocol(),
                    filter.priority(),
                    filter.chain() == 0 ? null : filter.chain(),
                    measured ? Unreported.USUAL_ESTIMATOR : null,
                    addable == null ? filter.rule() : withIndexes(addable, filter.rule(), sharedKinds));
            Standing standing = addable != null
                    ? Standing.RESTORABLE
                    : filter.isOrphaned() ? Standing.ORPHANED : Standing.IRREPLACEABLE;
            forest.add(new TreeFilter(forest.rankOf(request), request, standing, "", filter.rule()));
        }
    }

    /** A shared action keeps its index. So do the others of its kind, or the kernel might give that index to one of them. */
    private static Rule withIndexes(Rule addable, Rule reported, Set<String> sharedKinds) {
        List<Action> actions = new ArrayList<>(addable.actionList());
        for (int i = 0; i < actions.size(); i++) {
            if (sharedKinds.contains(actions.get(i).kind())) {
                actions.set(
                        i, actions.get(i).withIndex(reported.actionList().get(i).index()));
            }
        }
        return addable.withActions(actions);
    }
}
