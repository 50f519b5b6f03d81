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
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.message.SharedBlocks;
import org.jqdisc.internal.rtnl.FilterListings;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.netlink.Link;
import org.jqdisc.unit.Handle;

/** Reads the installed trees. */
public final class InstalledTreeReader {

    private static final int MAX_LISTINGS = 10;

    private InstalledTreeReader() {}

    public static Forest of(Session session, List<String> names) throws TrafficControlException {
        Map<String, Link> devices = new LinkedHashMap<>();
        for (String name : names) {
            Link device = session.device(name);
            devices.putIfAbsent(device.name(), device);
        }
        Map<String, List<DumpedQdisc>> byDevice =
                steadyQdiscs(session, devices.values()).stream().collect(Collectors.groupingBy(DumpedQdisc::device));
        var forest = new Forest();
        Set<Long> blocksSeen = new HashSet<>();
        for (Link device : devices.values()) {
            List<DumpedQdisc> qdiscs = byDevice.getOrDefault(device.name(), List.of());
            List<DumpedClass> classes = Listings.classesOf(session, qdiscs, KindTrait.ADDED_CLASSES);
            forest.add(device);
            addInOrder(InstalledNodes.of(qdiscs, classes), forest);
            addFilters(FilterListings.all(session, device, qdiscs, classes), blocksSeen, forest);
        }
        return forest;
    }

    /** The trees to compare with the wanted ones, with the filters of the blocks that those would come to share. */
    public static Forest beside(Session session, Forest wanted) throws TrafficControlException {
        Forest forest = of(session, wanted.deviceNames());
        Set<Long> joined = wanted.blocks();
        joined.removeAll(forest.blocks());
        for (TreeFilter filter : joined.isEmpty()
                ? List.<TreeFilter>of()
                : of(session, sharers(session, joined)).filters()) {
            if (joined.contains(filter.rank().place().block())) {
                forest.add(filter);
            }
        }
        return forest;
    }

    /** All that applying the wanted trees may touch, which through a shared block includes other devices. */
    public static Forest around(Session session, Forest wanted) throws TrafficControlException {
        List<String> devices = new ArrayList<>(wanted.deviceNames());
        Set<Long> blocks = wanted.blocks();
        devices.addAll(blocks.isEmpty() ? List.of() : sharers(session, blocks));
        return of(session, devices);
    }

    /** One device for each of these blocks that exists. */
    private static List<String> sharers(Session session, Set<Long> blocks) throws TrafficControlException {
        Set<Long> unfound = new HashSet<>(blocks);
        List<String> devices = new ArrayList<>();
        for (DumpedQdisc qdisc : steadyQdiscs(session, session.devices())) {
            if (unfound.removeAll(SharedBlocks.of(qdisc).inUse())) {
                devices.add(qdisc.device());
            }
        }
        return devices;
    }

    /** The kernel resumes a long listing by position, and so skips entries without a sign if a device goes meanwhile. */
    private static List<DumpedQdisc> steadyQdiscs(Session session, Collection<Link> devices)
            throws TrafficControlException {
        List<DumpedQdisc> before = madeByUsers(session, devices);
        for (int attempt = 0; attempt < MAX_LISTINGS; attempt++) {
            List<DumpedQdisc> again = madeByUsers(session, devices);
            if (spotsOf(again).equals(spotsOf(before))) {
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

    private static List<NodeKey> spotsOf(List<DumpedQdisc> qdiscs) {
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
                Comparator.comparing((TreeNode part) -> part.request().parent().equals(Handle.INGRESS))
                        .thenComparing(part -> part.spot().id())
                        .reversed());
        for (TreeNode part : parts) {
            TreeNode above = unordered.above(part);
            if (above != null) {
                children.computeIfAbsent(above.spot(), unused -> new ArrayList<>())
                        .add(part);
            } else if (part.request().parent().major() == Handle.ROOT.major()) {
                pending.push(part);
            }
        }
        while (!pending.isEmpty()) {
            TreeNode part = pending.pop();
            forest.add(part);
            children.getOrDefault(part.spot(), List.of()).forEach(pending::push);
        }
    }

    private static void addFilters(List<DumpedFilter> filters, Set<Long> blocksSeen, Forest forest) {
        Set<Long> blocks = new HashSet<>();
        for (DumpedFilter filter : filters) {
            if (filter.block().isEmpty() || !blocksSeen.contains(filter.place().block())) {
                blocks.add(filter.place().block());
                Long chain = filter.chain() == 0 ? null : filter.chain();
                var request = new RuleRequest(
                        filter.place(),
                        filter.protocol(),
                        filter.priority(),
                        chain,
                        null,
                        filter.addable() != null ? filter.addable() : filter.rule());
                forest.add(new TreeFilter(forest.rankOf(request), request, filter.addable() != null, ""));
            }
        }
        blocksSeen.addAll(blocks);
    }
}
