package org.jqdisc.internal.tree;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jqdisc.internal.filter.Attachment;
import org.jqdisc.internal.filter.WantedFilter;
import org.jqdisc.internal.rtnl.Wanted;
import org.jqdisc.netlink.Link;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The trees of some devices. A part comes after the one above it, and the kernel's default qdiscs are left out. */
public final class Forest {
    /** The kinds whose classes users add. The others make their own. */
    static final Set<String> WITH_ADDED_CLASSES = Set.of("htb", "hfsc", "drr", "qfq");

    private final Map<String, Link> devices = new LinkedHashMap<>();
    private final Map<Spot, Part> parts = new LinkedHashMap<>();
    private final Map<Spot, Spot> qdiscsByHandle = new HashMap<>();
    private final List<FilterPart> filters = new ArrayList<>();

    private final List<String> notSaved = new ArrayList<>();

    Forest() {}

    /** The main names of the devices. */
    public List<String> deviceNames() {
        return List.copyOf(devices.keySet());
    }

    void add(Link device) {
        devices.put(device.name(), device);
    }

    /** Adds a part, or puts it in the place of one at the same spot. */
    void add(Part part) {
        parts.put(part.spot(), part);
        Wanted request = part.request();
        if (!request.isClass() && !request.handle().equals(Handle.NONE)) {
            qdiscsByHandle.put(new Spot(request.device(), false, request.handle()), part.spot());
        }
    }

    void add(FilterPart filter) {
        filters.add(filter);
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
    boolean hangsFromFlaw(@Nullable Part part) {
        Part above = part;
        while (above != null && above.flaw() == null) {
            above = above(above);
        }
        return above != null;
    }

    boolean canBeSaved(FilterPart filter) {
        return filter.restorable() && !hangsFromFlaw(owner(filter.rank().place()));
    }

    Link device(String name) {
        return Objects.requireNonNull(devices.get(name), name);
    }

    Collection<Part> parts() {
        return parts.values();
    }

    List<FilterPart> filters() {
        return filters;
    }

    @Nullable
    Part at(@Nullable Spot spot) {
        return spot == null ? null : parts.get(spot);
    }

    /** The qdisc that this handle, or class id, belongs to. */
    @Nullable
    Part qdisc(String device, Handle id) {
        return at(qdiscsByHandle.get(new Spot(device, false, Handle.of(id.major(), 0))));
    }

    /** The class with this id, or else the qdisc that it belongs to. */
    @Nullable
    Part holder(String device, Handle id) {
        Part found = parts.get(new Spot(device, true, id));
        return found != null ? found : qdisc(device, id);
    }

    @Nullable
    Part above(Part part) {
        Handle parent = part.request().parent();
        return parent.equals(Handle.ROOT) || parent.equals(Handle.INGRESS)
                ? null
                : holder(part.request().device(), parent);
    }

    /** The qdisc or class that runs the filters of this place, which for a block is none. */
    @Nullable
    Part owner(Attachment place) {
        String device = place.device();
        if (device == null) {
            return null;
        }
        return place.parent().equals(Handle.NONE)
                ? parts.get(new Spot(device, false, Handle.ROOT))
                : holder(device, place.parent());
    }

    FilterPart.Rank rankOf(WantedFilter filter) {
        Attachment place = filter.place();
        Part owner = owner(place);
        if (owner != null && !owner.request().isClass() && !owner.kind().equals("clsact")) {
            boolean atRoot = owner.request().parent().equals(Handle.ROOT);
            place = new Attachment(
                    place.device(), atRoot ? Handle.NONE : owner.request().handle(), 0);
        }
        return new FilterPart.Rank(place, filter.chain() == null ? 0 : filter.chain(), filter.priority());
    }

    /** The shared blocks that the qdiscs use. */
    Set<Long> blocks() {
        Set<Long> blocks = new TreeSet<>();
        for (Part part : parts.values()) {
            blocks.addAll(part.blocks().inUse());
        }
        return blocks;
    }

    /** A class's id and parent with the qdisc's number in both, where the kernel also takes or gives shorter forms. */
    static Wanted inFull(Wanted trafficClass, int major) {
        Handle parent = trafficClass.parent();
        return trafficClass
                .handle(Handle.of(major, trafficClass.handle().minor()))
                .parent(Handle.of(major, parent.equals(Handle.ROOT) ? 0 : parent.minor()));
    }
}
