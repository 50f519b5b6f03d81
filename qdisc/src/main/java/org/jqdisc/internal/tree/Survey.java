package org.jqdisc.internal.tree;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.Estimator;
import org.jqdisc.Options;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.filter.DumpedFilter;
import org.jqdisc.internal.filter.FilterListings;
import org.jqdisc.internal.filter.WantedFilter;
import org.jqdisc.internal.frame.KindOptions;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.rtnl.DumpedClass;
import org.jqdisc.internal.rtnl.DumpedNode;
import org.jqdisc.internal.rtnl.DumpedQdisc;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.Selection;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.rtnl.Wanted;
import org.jqdisc.internal.text.Words;
import org.jqdisc.kind.Gred;
import org.jqdisc.netlink.Link;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Reads the installed trees, as the requests that would make them again. */
public final class Survey {
    /** The kernel tells that there is an estimator, but not its times. */
    private static final Estimator USUAL_ESTIMATOR = new Estimator(Duration.ofSeconds(1), Duration.ofSeconds(8));

    private static final int MAX_LISTINGS = 10;

    private Survey() {}

    public static Forest of(Session session, List<String> devices) throws TrafficControlException {
        var forest = new Forest();
        Set<Long> blocksSeen = new HashSet<>();
        for (String name : devices) {
            Link device = session.device(name);
            if (!forest.deviceNames().contains(device.name())) {
                forest.add(device);
                addInOrder(partsOf(session, device.name()), forest);
                addFilters(FilterListings.all(session, device.name()), blocksSeen, forest);
            }
        }
        return forest;
    }

    /** The trees to compare with the wanted ones, with the filters of the blocks that those would come to share. */
    public static Forest beside(Session session, Forest wanted) throws TrafficControlException {
        Forest forest = of(session, wanted.deviceNames());
        Set<Long> joined = wanted.blocks();
        joined.removeAll(forest.blocks());
        for (FilterPart filter : joined.isEmpty()
                ? List.<FilterPart>of()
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
        for (DumpedQdisc qdisc : steadyQdiscs(session, null)) {
            if (unfound.removeAll(FilterListings.blocksOf(qdisc))) {
                devices.add(qdisc.device());
            }
        }
        return devices;
    }

    /** The kernel resumes a long listing by position, and so skips entries without a sign if a device goes meanwhile. */
    private static List<DumpedQdisc> steadyQdiscs(Session session, @Nullable String device)
            throws TrafficControlException {
        var everything = new Selection(device, Handle.NONE, Handle.NONE, false);
        List<DumpedQdisc> before = Listings.qdiscs(session, everything);
        for (int attempt = 0; attempt < MAX_LISTINGS; attempt++) {
            List<DumpedQdisc> again = Listings.qdiscs(session, everything);
            if (placesOf(again).equals(placesOf(before))) {
                return again;
            }
            before = again;
        }
        throw Reconciler.keepsChanging();
    }

    private static List<Spot> placesOf(List<DumpedQdisc> qdiscs) {
        return qdiscs.stream()
                .filter(qdisc -> !qdisc.handle().equals(Handle.NONE))
                .map(qdisc -> new Spot(qdisc.device(), false, qdisc.parent()))
                .toList();
    }

    private static List<Part> partsOf(Session session, String device) throws TrafficControlException {
        List<Part> parts = new ArrayList<>();
        for (DumpedQdisc qdisc : steadyQdiscs(session, device)) {
            if (!qdisc.handle().equals(Handle.NONE)) {
                Wanted request = Wanted.of(false, device).parent(qdisc.parent()).handle(qdisc.handle());
                request = qdisc.sizeTable().map(request::sizeTable).orElse(request);
                request = qdisc.ingressBlock().isEmpty()
                        ? request
                        : request.ingressBlock(qdisc.ingressBlock().getAsLong());
                request = qdisc.egressBlock().isEmpty()
                        ? request
                        : request.egressBlock(qdisc.egressBlock().getAsLong());
                parts.add(part(request, qdisc));
                if (Forest.WITH_ADDED_CLASSES.contains(qdisc.kind().name())) {
                    addClasses(Listings.classesOf(session, qdisc), parts);
                }
            }
        }
        return parts;
    }

    private static void addClasses(List<DumpedClass> classes, List<Part> parts) {
        for (DumpedClass found : classes) {
            if (found.handle().minor() != 0) {
                Wanted request =
                        Wanted.of(true, found.device()).parent(found.parent()).handle(found.handle());
                parts.add(part(Forest.inFull(request, found.handle().major()), found));
            }
        }
    }

    private static Part part(Wanted address, DumpedNode node) {
        Wanted request = node.statistics().rate().isPresent() ? address.estimator(USUAL_ESTIMATOR) : address;
        KindOptions reported = node.options();
        String flaw = null;
        if (node.kind().origin() == KindSpec.Origin.UNKNOWN) {
            flaw = "jqdisc does not know its kind";
        } else if (!reported.unknownAttributes().isEmpty()) {
            flaw = "it has settings that jqdisc does not know";
        }
        try {
            List<KindOptions> amendments = new ArrayList<>();
            if (node.kind().equals(Gred.KIND)) {
                for (Options queue : reported.get(Gred.VIRTUAL_QUEUES).orElse(List.of())) {
                    amendments.add(retyped((KindOptions) queue));
                }
            }
            return new Part(request.options(retyped(reported)), List.copyOf(amendments), flaw, "");
        } catch (IllegalArgumentException e) {
            return new Part(
                    request.options(reported), List.of(), "its settings cannot be typed: " + e.getMessage(), "");
        }
    }

    /** The options as they come back from a saved file. */
    private static KindOptions retyped(KindOptions reported) {
        KindOptions none = reported.isClass()
                ? reported.kind().classOptions()
                : reported.kind().options();
        KindOptions typed = none.parse(new Words(reported.words()));
        typed.encode(ByteOrder.nativeOrder());
        return typed;
    }

    /** Depth first, as people write them. A part whose parent went away during the listing is left out. */
    private static void addInOrder(List<Part> parts, Forest forest) {
        var unordered = new Forest();
        parts.forEach(unordered::add);
        Map<Spot, List<Part>> children = new HashMap<>();
        Deque<Part> pending = new ArrayDeque<>();
        parts.sort(Comparator.comparing((Part part) -> part.request().parent().equals(Handle.INGRESS))
                .thenComparing(part -> part.spot().id())
                .reversed());
        for (Part part : parts) {
            Part above = unordered.above(part);
            if (above != null) {
                children.computeIfAbsent(above.spot(), unused -> new ArrayList<>())
                        .add(part);
            } else if (part.request().parent().major() == Handle.ROOT.major()) {
                pending.push(part);
            }
        }
        while (!pending.isEmpty()) {
            Part part = pending.pop();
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
                var request = new WantedFilter(
                        filter.place(),
                        filter.protocol(),
                        filter.priority(),
                        chain,
                        null,
                        filter.addable() != null ? filter.addable() : filter.rule());
                forest.add(new FilterPart(forest.rankOf(request), request, filter.addable() != null, ""));
            }
        }
        blocksSeen.addAll(blocks);
    }
}
