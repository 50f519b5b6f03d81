package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What stands between the installed qdiscs and classes and the wanted ones. */
final class Difference {

    /**
     * What earlier steps have taught about the parts.
     *
     * @param changed those that were changed in place, and must be made anew if they still differ
     * @param created those that were made from their own words, and so cannot be made any better
     * @param abandoned those that the kernel would not have back
     * @param sparing whether to keep what the wanted file says that it left out, unless its place is needed
     */
    record History(Set<NodeKey> changed, Set<NodeKey> created, Set<NodeKey> abandoned, boolean sparing) {
        History(boolean sparing) {
            this(new HashSet<>(), new HashSet<>(), new HashSet<>(), sparing);
        }
    }

    private final Forest installed;
    private final Forest wanted;
    private final OptionComparison likeness;
    private final Set<NodeKey> abandoned;
    private final Set<NodeKey> doomed = new HashSet<>();
    private final Set<NodeKey> differing = new HashSet<>();

    Difference(Forest installed, Forest wanted, History history) {
        this.installed = installed;
        this.wanted = wanted;
        this.abandoned = Set.copyOf(history.abandoned());
        this.likeness = new OptionComparison(wanted);
        for (TreeNode part : installed.parts()) {
            judge(part, history);
        }
        List<TreeNode> upwards = new ArrayList<>(installed.parts());
        Collections.reverse(upwards);
        upwards.forEach(this::doomParentThatWouldBeLeftEmpty);
        for (TreeNode part : installed.parts()) {
            TreeNode above = installed.above(part);
            if (above != null
                    && (isRemoved(above) || (isChanged(above) && above.has(KindTrait.LOSES_CHILD_ON_CHANGE)))) {
                doomed.add(part.spot());
            }
        }
    }

    Forest installed() {
        return installed;
    }

    OptionComparison likeness() {
        return likeness;
    }

    boolean isEmpty() {
        return doomed.isEmpty()
                && differing.isEmpty()
                && wanted.parts().stream().noneMatch(this::isAdded);
    }

    /** Whether an installed part must go, be it for good or to be made anew. */
    boolean isRemoved(@Nullable TreeNode part) {
        return part != null && doomed.contains(part.spot());
    }

    boolean isChanged(TreeNode part) {
        return differing.contains(part.spot()) && !doomed.contains(part.spot());
    }

    boolean isAdded(TreeNode part) {
        return !abandoned.contains(part.spot()) && (installed.at(part.spot()) == null || doomed.contains(part.spot()));
    }

    private void judge(TreeNode part, History history) {
        NodeKey spot = part.spot();
        TreeNode counterpart = wanted.at(spot);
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

    private boolean canBecome(TreeNode part, TreeNode counterpart) {
        NodeRequest now = part.request();
        NodeRequest then = counterpart.request();
        // A qdisc that is wanted with any handle keeps its own, unless that is wanted for another.
        boolean sameHandle = then.handle().equals(Handle.NONE)
                ? wanted.qdisc(now.device(), now.handle()) == null
                : then.handle().equals(now.handle());
        return sameHandle
                && part.kind().equals(counterpart.kind())
                && now.parent().equals(then.parent())
                && part.blocks().equals(counterpart.blocks());
    }

    private void doomParentThatWouldBeLeftEmpty(TreeNode part) {
        TreeNode above = installed.above(part);
        if (above != null
                && isRemoved(part)
                && wanted.at(part.spot()) == null
                && !above.has(KindTrait.OUTLIVES_CHILD)) {
            doomed.add(above.spot());
        }
    }
}
