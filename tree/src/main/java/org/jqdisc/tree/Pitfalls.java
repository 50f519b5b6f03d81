package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Finds what the kernel accepts in a tree although it is unlikely to be meant. Each kind and action knows its own. */
final class Pitfalls {
    private static final int MOST = 20;

    private final Forest forest;
    private final Predicate<String> mergesPackets;
    private final Map<NodeKey, List<TreeNode>> classesBelow = new HashMap<>();
    private final Map<KindOptions, Values> completed = new HashMap<>();
    private final Set<Attachment> filtered = new HashSet<>();
    private final Set<String> found = new LinkedHashSet<>();

    private Pitfalls(Forest forest, Predicate<String> mergesPackets) {
        this.forest = forest;
        this.mergesPackets = mergesPackets;
        for (TreeNode part : forest.parts()) {
            if (part.request().isClass()) {
                classesBelow
                        .computeIfAbsent(
                                new NodeKey(
                                        part.request().device(),
                                        true,
                                        part.request().parent()),
                                unused -> new ArrayList<>())
                        .add(part);
            }
        }
        forest.filters().forEach(filter -> filtered.add(filter.rank().place()));
    }

    /** Each starts with the line or the part. {@code mergesPackets} says whether a device has GRO on. */
    static List<String> in(Forest forest, Predicate<String> mergesPackets) {
        var pitfalls = new Pitfalls(forest, mergesPackets);
        forest.parts().stream().filter(part -> part.flaw() == null).forEach(pitfalls::examine);
        forest.filters().forEach(pitfalls::examine);
        List<String> first = new ArrayList<>(pitfalls.found.stream().limit(MOST).toList());
        if (pitfalls.found.size() > MOST) {
            first.add("and " + (pitfalls.found.size() - MOST) + " more such warnings");
        }
        return first;
    }

    private void examine(TreeNode part) {
        for (String pitfall : part.hooks().pitfalls(valuesOf(part), new Place(part))) {
            found.add(
                    part.origin().isEmpty()
                            ? TreeWriter.describe(part) + ": " + pitfall
                            : part.origin() + ": " + part.kind() + ": " + pitfall);
        }
    }

    private void examine(TreeFilter filter) {
        String origin = filter.origin().isEmpty() ? TreeWriter.describe(filter) : filter.origin();
        Attachment place = filter.rank().place();
        TreeNode owner = forest.owner(place);
        TreeNode qdisc = owner == null ? null : forest.qdiscOf(owner);
        if (qdisc != null
                && qdisc.flaw() == null
                && filter.rule().actionsThatRun().stream().allMatch(Action::letsPacketsPass)) {
            filter.rule().classId().ifPresent(classId -> examineTarget(origin, classId, qdisc));
        }
        for (Action action : filter.rule().actionsThatRun()) {
            for (TreeNode user : qdisc != null ? List.of(qdisc) : usersOf(place.block())) {
                String device = user.request().device();
                boolean arriving = place.device() == null
                        ? user.blocks().ingress() == place.block()
                        : user.has(KindTrait.AT_INGRESS) && !place.parent().equals(Attachment.EGRESS);
                action.pitfalls(forest.device(device).largestFrame(), () -> arriving && mergesPackets.test(device))
                        .forEach(pitfall -> found.add(origin + ": " + action.kind() + ": " + pitfall));
            }
        }
    }

    /** A class with filters of its own passes packets on to those. */
    private void examineTarget(String origin, Handle classId, TreeNode qdisc) {
        String device = qdisc.request().device();
        String fate = filtered.contains(new Attachment(device, classId, 0)) && classId.minor() != 0
                ? null
                : qdisc.hooks().fateOfPacketsFor(classId, valuesOf(qdisc), new Place(qdisc));
        if (fate != null) {
            boolean inner = classesBelow.containsKey(new NodeKey(device, true, classId)) && classId.minor() != 0;
            found.add(origin + ": flowid " + classId + " is " + (inner ? "no leaf" : "no class of this " + qdisc.kind())
                    + ", so matching packets " + fate + "; "
                    + (inner ? "name a class below it" : "add that class, or name another"));
        }
    }

    private List<TreeNode> usersOf(long block) {
        return forest.parts().stream()
                .filter(part ->
                        part.has(KindTrait.AT_INGRESS) && part.blocks().inUse().contains(block))
                .toList();
    }

    private Values valuesOf(TreeNode part) {
        return completed.computeIfAbsent(
                part.options(), options -> options.values().schema().complete(options.values()));
    }

    private final class Place implements Placement {
        private final TreeNode part;

        Place(TreeNode part) {
            this.part = part;
        }

        @Override
        public long frame() {
            return forest.device(part.request().device()).largestFrame();
        }

        @Override
        public Handle classId(long minor) {
            return Handle.of(part.request().handle().major(), (int) (minor & Numbers.MAX_U16));
        }

        @Override
        public boolean hasLeaf(Handle classId) {
            var key = new NodeKey(part.request().device(), true, classId);
            return classId.major() == part.request().handle().major()
                    && forest.at(key) != null
                    && !classesBelow.containsKey(key);
        }

        @Override
        public @Nullable Values parent() {
            TreeNode above = forest.above(part);
            return above != null && above.request().isClass() && above.flaw() == null ? valuesOf(above) : null;
        }

        @Override
        public List<Values> children() {
            return classesBelow.getOrDefault(part.key(), List.of()).stream()
                    .filter(child -> child.flaw() == null)
                    .map(Pitfalls.this::valuesOf)
                    .toList();
        }
    }
}
