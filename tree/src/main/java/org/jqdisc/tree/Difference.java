package org.jqdisc.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What stands between the installed qdiscs and classes and the wanted ones. */
final class Difference {

    private final Forest installed;
    private final Forest wanted;
    private final OptionComparison comparison;
    private final Set<NodeKey> abandoned;
    private final Set<NodeKey> doomed = new HashSet<>();
    private final Set<NodeKey> differing = new HashSet<>();

    Difference(Forest installed, Forest wanted, History history) {
        this.installed = installed;
        this.wanted = wanted;
        this.abandoned = Set.copyOf(history.abandoned());
        this.comparison = wanted.comparison();
        for (TreeNode part : installed.parts()) {
            judge(part, history);
        }
        if (!doomed.isEmpty() || differing.stream().anyMatch(key -> !key.isClass())) {
            spreadRemovals();
        }
    }

    private void spreadRemovals() {
        List<TreeNode> upwards = new ArrayList<>(installed.parts());
        Collections.reverse(upwards);
        upwards.forEach(this::doomParentThatWouldBeLeftEmpty);
        for (TreeNode part : installed.parts()) {
            TreeNode above = installed.above(part);
            if (above != null
                    && (isRemoved(above) || (isChanged(above) && above.has(KindTrait.LOSES_CHILD_ON_CHANGE)))) {
                doomed.add(part.key());
            }
        }
    }

    Forest installed() {
        return installed;
    }

    OptionComparison comparison() {
        return comparison;
    }

    boolean isEmpty() {
        return doomed.isEmpty()
                && differing.isEmpty()
                && wanted.parts().stream().noneMatch(this::isAdded);
    }

    /** Whether an installed part must go, be it for good or to be made anew. */
    boolean isRemoved(@Nullable TreeNode part) {
        return part != null && doomed.contains(part.key());
    }

    boolean isChanged(TreeNode part) {
        return differing.contains(part.key()) && !doomed.contains(part.key());
    }

    boolean isAdded(TreeNode part) {
        return !abandoned.contains(part.key()) && (installed.at(part.key()) == null || doomed.contains(part.key()));
    }

    /** The wanted part, if all that differs is one class whose every option a single change sets. */
    @Nullable
    TreeNode onlyChange() {
        if (differing.size() != 1
                || !doomed.isEmpty()
                || wanted.parts().size() != installed.parts().size()) {
            return null;
        }
        TreeNode part = requireNonNull(wanted.at(differing.iterator().next()));
        TreeNode now = requireNonNull(installed.at(part.key()));
        boolean simple = part.request().isClass()
                && part.has(KindTrait.CHECKS_CHANGE_AS_NEW)
                && now.flaw() == null
                && Unreported.names(part).isEmpty()
                && Unreported.names(now).isEmpty();
        return simple ? part : null;
    }

    /** The installed parts that would lose a setting which packets depend on and which is not known. */
    List<String> uncertain() {
        List<String> parts = new ArrayList<>();
        for (TreeNode part : installed.parts()) {
            if (isRemoved(part) || isChanged(part)) {
                Set<String> names = new LinkedHashSet<>(Unreported.uncertain(part));
                if (isChanged(part)) {
                    names.retainAll(Unreported.stated(requireNonNull(wanted.at(part.key()))));
                }
                if (Unreported.affectTraffic(names)) {
                    parts.add("the " + Unreported.inWords(names) + " of " + TreeWriter.describe(part));
                }
            }
        }
        return parts;
    }

    private void judge(TreeNode part, History history) {
        NodeKey key = part.key();
        TreeNode counterpart = wanted.at(key);
        if (counterpart == null) {
            if (!history.restoring() || !wanted.leavesOut(TreeWriter.describe(part))) {
                doomed.add(key);
            }
        } else if (!canBecome(part, counterpart)) {
            doomed.add(key);
        } else if (!history.created().contains(key)) {
            Journal toUndo = history.toUndo();
            boolean wasChanged = history.changed().contains(key);
            if (toUndo != null) {
                judgeForRestoring(part, counterpart, toUndo.namesSet(key), wasChanged);
            } else if (!alike(counterpart, part)) {
                boolean inPlace = !wasChanged
                        && part.amendments().isEmpty()
                        && counterpart.amendments().isEmpty()
                        && !Unreported.wouldLinger(counterpart, part);
                (inPlace ? differing : doomed).add(key);
            }
        }
    }

    private boolean alike(TreeNode counterpart, TreeNode part) {
        return (comparison.alike(counterpart, part)
                        && Unreported.differing(counterpart, part).isEmpty())
                || (!part.adjustedFrom().isEmpty() && part.adjustedFrom().equals(TreeWriter.lines(counterpart)));
    }

    /** What the kernel does not report is as it was, unless the journal says that it has been {@code set} since. */
    private void judgeForRestoring(TreeNode part, TreeNode counterpart, Set<String> set, boolean wasChanged) {
        boolean cannotBeUnset = Unreported.affectTraffic(set)
                && (!Unreported.stated(counterpart).containsAll(set)
                        || !counterpart.amendments().isEmpty());
        boolean alike =
                comparison.alike(counterpart, part) || part.adjustedFrom().equals(TreeWriter.lines(counterpart));
        if (cannotBeUnset || !alike || (!set.isEmpty() && !wasChanged)) {
            boolean inPlace = !cannotBeUnset
                    && !wasChanged
                    && Unreported.reportedAmendments(part).isEmpty()
                    && Unreported.reportedAmendments(counterpart).isEmpty();
            (inPlace ? differing : doomed).add(part.key());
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
                && (now.isClass() || part.blocks().equals(counterpart.blocks()));
    }

    private void doomParentThatWouldBeLeftEmpty(TreeNode part) {
        TreeNode above = installed.above(part);
        if (above != null && isRemoved(part) && wanted.at(part.key()) == null && !above.has(KindTrait.OUTLIVES_CHILD)) {
            doomed.add(above.key());
        }
    }
}
