package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.netlink.Link;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The trees of some devices. A part comes after the one above it, and the kernel's default qdiscs are left out. */
public final class Forest {

    private final Map<String, Link> devices = new LinkedHashMap<>();
    private final Map<NodeKey, TreeNode> parts = new LinkedHashMap<>();
    private final Map<NodeKey, NodeKey> qdiscsByHandle = new HashMap<>();
    private final List<TreeFilter> filters = new ArrayList<>();

    private final Set<Long> usedBlocks = new LinkedHashSet<>();
    private final Set<Long> coveredBlocks = new TreeSet<>();
    private final List<String> notSaved = new ArrayList<>();

    private @Nullable OptionComparison comparison;

    Forest() {}

    /** The main names of the devices. */
    public List<String> deviceNames() {
        return List.copyOf(devices.keySet());
    }

    void add(Link device) {
        devices.put(device.name(), device);
    }

    /** Adds a part, or puts it in the place of one at the same key. */
    void add(TreeNode part) {
        parts.put(part.key(), part);
        NodeRequest request = part.request();
        if (!request.isClass()) {
            usedBlocks.addAll(part.blocks().inUse());
        }
        if (!request.isClass() && !request.handle().equals(Handle.NONE)) {
            qdiscsByHandle.put(new NodeKey(request.device(), false, request.handle()), part.key());
        }
    }

    void add(TreeFilter filter) {
        filters.add(filter);
    }

    /** Has the filters of a block count as described, even if no qdisc here uses it. Returns false if they did already. */
    boolean cover(long block) {
        return coveredBlocks.add(block);
    }

    Set<Long> coveredBlocks() {
        return coveredBlocks;
    }

    boolean leavesAnythingOut() {
        return !notSaved.isEmpty();
    }

    /** Notes a comment with which {@link TreeWriter} stood in for something. */
    void addNotSaved(String comment) {
        notSaved.add(comment);
    }

    /** Whether the file that this was read from says that it left out what has this description. */
    boolean leavesOut(String description) {
        return notSaved.stream().anyMatch(comment -> comment.startsWith(TreeWriter.NOT_SAVED + description + ": "));
    }

    /** Whether a saved file could not hold the part, for its own sake or for that of one above it. */
    boolean hangsFromFlaw(@Nullable TreeNode part) {
        TreeNode above = part;
        while (above != null && above.flaw() == null) {
            above = above(above);
        }
        return above != null;
    }

    boolean canBeSaved(TreeFilter filter) {
        return filter.restorable() && !hangsFromFlaw(owner(filter.rank().place()));
    }

    Link device(String name) {
        return Objects.requireNonNull(devices.get(name), name);
    }

    Collection<TreeNode> parts() {
        return parts.values();
    }

    List<TreeFilter> filters() {
        return filters;
    }

    /** Compares installed parts with these. It remembers its answers, so the forest must be complete. */
    OptionComparison comparison() {
        if (comparison == null) {
            comparison = new OptionComparison(this);
        }
        return comparison;
    }

    @Nullable
    TreeNode at(@Nullable NodeKey key) {
        return key == null ? null : parts.get(key);
    }

    /** The qdisc that this handle, or class id, belongs to. */
    @Nullable
    TreeNode qdisc(String device, Handle id) {
        return at(qdiscsByHandle.get(new NodeKey(device, false, Handle.of(id.major(), 0))));
    }

    /** A qdisc itself, or the one that a class belongs to. */
    @Nullable
    TreeNode qdiscOf(TreeNode part) {
        return part.request().isClass()
                ? qdisc(part.request().device(), part.request().handle())
                : part;
    }

    /** The class with this id, or else the qdisc that it belongs to. */
    @Nullable
    TreeNode holder(String device, Handle id) {
        TreeNode found = parts.get(new NodeKey(device, true, id));
        return found != null ? found : qdisc(device, id);
    }

    @Nullable
    TreeNode above(TreeNode part) {
        Handle parent = part.request().parent();
        return parent.equals(Handle.ROOT) || parent.equals(Handle.INGRESS)
                ? null
                : holder(part.request().device(), parent);
    }

    /** The qdisc or class that runs the filters of this place, which for a block is none. */
    @Nullable
    TreeNode owner(Attachment place) {
        String device = place.device();
        if (device == null) {
            return null;
        }
        return place.parent().equals(Handle.NONE)
                ? parts.get(new NodeKey(device, false, Handle.ROOT))
                : holder(device, place.parent());
    }

    TreeFilter.Rank rankOf(RuleRequest filter) {
        Attachment place = filter.place();
        TreeNode owner = owner(place);
        if (owner != null && !owner.request().isClass() && !owner.has(KindTrait.FILTERS_BOTH_WAYS)) {
            boolean atRoot = owner.request().parent().equals(Handle.ROOT);
            place = new Attachment(
                    place.device(), atRoot ? Handle.NONE : owner.request().handle(), 0);
        }
        TreeNode qdisc = owner == null ? null : qdiscOf(owner);
        Attachment scope = qdisc == null
                ? place.whole()
                : new Attachment(place.device(), qdisc.request().parent(), 0);
        return new TreeFilter.Rank(scope, place, filter.chain() == null ? 0 : filter.chain(), filter.priority());
    }

    /** The shared blocks that the qdiscs use, in the order of those, and then the ones that are covered. */
    Set<Long> blocks() {
        Set<Long> blocks = new LinkedHashSet<>(usedBlocks);
        blocks.addAll(coveredBlocks);
        return blocks;
    }

    boolean usesBlock(long block) {
        return usedBlocks.contains(block);
    }

    /** A class's id and parent with the qdisc's number in both, where the kernel also takes or gives shorter forms. */
    static NodeRequest inFull(NodeRequest trafficClass, int major) {
        Handle parent = trafficClass.parent();
        return trafficClass
                .handle(Handle.of(major, trafficClass.handle().minor()))
                .parent(Handle.of(major, parent.equals(Handle.ROOT) ? 0 : parent.minor()));
    }
}
