package org.jqdisc.internal.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.internal.rtnl.Wanted;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What stands between the installed qdiscs and classes and the wanted ones. */
final class Difference {
    /** Once its child is deleted these make a new default one, or need none. Most others would drop everything. */
    private static final Set<String> OUTLIVING_A_CHILD = Set.of("htb", "hfsc", "drr", "qfq", "ets", "prio", "netem");

    /** A change has the kernel put a new fifo in place of their child. */
    private static final Set<String> LOSING_A_CHILD_ON_CHANGE = Set.of("red", "sfb");

    /**
     * What earlier steps have taught about the parts.
     *
     * @param changed those that were changed in place, and must be made anew if they still differ
     * @param created those that were made from their own words, and so cannot be made any better
     * @param abandoned those that the kernel would not have back
     * @param sparing whether to keep what the wanted file says that it left out, unless its place is needed
     */
    record History(Set<Spot> changed, Set<Spot> created, Set<Spot> abandoned, boolean sparing) {
        History(boolean sparing) {
            this(new HashSet<>(), new HashSet<>(), new HashSet<>(), sparing);
        }
    }

    private final Forest installed;
    private final Forest wanted;
    private final Likeness likeness;
    private final Set<Spot> abandoned;
    private final Set<Spot> doomed = new HashSet<>();
    private final Set<Spot> differing = new HashSet<>();

    Difference(Forest installed, Forest wanted, History history) {
        this.installed = installed;
        this.wanted = wanted;
        this.abandoned = Set.copyOf(history.abandoned());
        this.likeness = new Likeness(wanted);
        for (Part part : installed.parts()) {
            judge(part, history);
        }
        List<Part> upwards = new ArrayList<>(installed.parts());
        Collections.reverse(upwards);
        upwards.forEach(this::doomParentThatWouldBeLeftEmpty);
        for (Part part : installed.parts()) {
            Part above = installed.above(part);
            if (above != null
                    && (isRemoved(above) || (isChanged(above) && LOSING_A_CHILD_ON_CHANGE.contains(above.kind())))) {
                doomed.add(part.spot());
            }
        }
    }

    Forest installed() {
        return installed;
    }

    Likeness likeness() {
        return likeness;
    }

    boolean isEmpty() {
        return doomed.isEmpty()
                && differing.isEmpty()
                && wanted.parts().stream().noneMatch(this::isAdded);
    }

    /** Whether an installed part must go, be it for good or to be made anew. */
    boolean isRemoved(@Nullable Part part) {
        return part != null && doomed.contains(part.spot());
    }

    boolean isChanged(Part part) {
        return differing.contains(part.spot()) && !doomed.contains(part.spot());
    }

    boolean isAdded(Part part) {
        return !abandoned.contains(part.spot()) && (installed.at(part.spot()) == null || doomed.contains(part.spot()));
    }

    private void judge(Part part, History history) {
        Spot spot = part.spot();
        Part counterpart = wanted.at(spot);
        if (counterpart == null) {
            if (!history.sparing() || !wanted.leavesOut(TreeWriter.describe(part))) {
                doomed.add(spot);
            }
        } else if (!canBecome(part, counterpart)) {
            doomed.add(spot);
        } else if (!history.created().contains(spot) && !likeness.alike(counterpart, part)) {
            boolean inPlace = !history.changed().contains(spot)
                    && part.amendments().isEmpty()
                    && counterpart.amendments().isEmpty();
            (inPlace ? differing : doomed).add(spot);
        }
    }

    private boolean canBecome(Part part, Part counterpart) {
        Wanted now = part.request();
        Wanted then = counterpart.request();
        // A qdisc that is wanted with any handle keeps its own, unless that is wanted for another.
        boolean sameHandle = then.handle().equals(Handle.NONE)
                ? wanted.qdisc(now.device(), now.handle()) == null
                : then.handle().equals(now.handle());
        return sameHandle
                && part.kind().equals(counterpart.kind())
                && now.parent().equals(then.parent())
                && part.blocks().equals(counterpart.blocks());
    }

    private void doomParentThatWouldBeLeftEmpty(Part part) {
        Part above = installed.above(part);
        if (above != null
                && isRemoved(part)
                && wanted.at(part.spot()) == null
                && !OUTLIVING_A_CHILD.contains(above.kind())) {
            doomed.add(above.spot());
        }
    }
}
