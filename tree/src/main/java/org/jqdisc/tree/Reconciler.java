package org.jqdisc.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.rtnl.ActionIndexes;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.netlink.Errno;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Makes the installed trees into the wanted ones. Kinds differ in what a change in place does, so it tries one, looks again,
 * and makes anew whatever still differs.
 */
final class Reconciler {
    /** Change, make anew and confirm take three; the rest are for side effects on children, level by level. */
    private static final int MAX_ROUNDS = 16;

    /** Whoever may stop the work, by throwing. */
    interface Supervisor {
        Supervisor NONE = new Supervisor() {};

        /** Hears what the next steps would destroy. */
        default void beforeRound(List<String> losses, List<String> uncertain) throws TrafficControlException {}

        default void beforeStep() throws TrafficControlException {}
    }

    private final Session session;
    private final Forest wanted;
    private final Memory memory;
    private final History history;
    private final Supervisor supervisor;
    private final Steps steps;

    /** The indexes that actions have had during this run. */
    private final Set<String> actionIndexes = new HashSet<>();

    private @Nullable TrafficControlException setback;

    /** {@code toUndo} is null unless this is a restoration, which may be given the same journal to write. */
    Reconciler(
            Session session,
            Forest wanted,
            Memory memory,
            Journal journal,
            @Nullable Journal toUndo,
            Supervisor supervisor) {
        this.session = session;
        this.wanted = wanted;
        this.memory = memory;
        this.history = new History(toUndo);
        this.supervisor = supervisor;
        this.steps = new Steps(session, journal, memory, supervisor);
    }

    static TrafficControlException keepsChanging() {
        return new TrafficControlException(
                Reason.REFUSED, Errno.EAGAIN, "the tree keeps changing; stop whatever else is configuring it", null);
    }

    /** An interruption is no fault of the line. */
    static TrafficControlException at(String origin, TrafficControlException e) {
        return e.errno() == Errno.EINTR
                ? e
                : new TrafficControlException(e.reason(), e.errno(), origin + ": " + e.getMessage(), e);
    }

    /**
     * Stops at the first step that fails, and leaves the steps before it done.
     *
     * @param start the trees of the wanted devices, surveyed a moment ago
     * @return the trees as they are in the end
     */
    Forest run(Forest start) throws TrafficControlException {
        Forest installed = start;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            memory.reportedFilters().stream()
                    .flatMap(FilterDifference::indexesOf)
                    .forEach(actionIndexes::add);
            var nodes = new Difference(installed, wanted, history);
            boolean isLast = nodes.isEmpty();
            FilterDifference filters = isLast
                    ? FilterDifference.between(installed, wanted, history.toUndo())
                    : FilterDifference.holdingClassesOf(nodes, history.restoring());
            supervisor.beforeRound(Plan.losses(nodes, filters), nodes.uncertain());
            replaceFilters(filters);
            if (isLast) {
                if (setback != null) {
                    throw setback;
                }
                installed = filters.isEmpty() ? installed : survey();
                memory.settleNodes(installed, wanted, history.created());
                memory.settleFilters(installed, wanted, history.restoring());
                return installed;
            }
            remove(nodes);
            if (change(nodes)) {
                add(nodes);
            }
            installed = survey();
        }
        throw keepsChanging();
    }

    Forest survey() throws TrafficControlException {
        return memory.addTo(InstalledTreeReader.beside(session, wanted));
    }

    /** A restoration goes on, to bring back as much as it can, and reports the first failure at its end. */
    private void fail(String origin, TrafficControlException e) throws TrafficControlException {
        if (!history.restoring()) {
            throw at(origin, e);
        }
        setback = setback == null ? e : setback;
    }

    private void replaceFilters(FilterDifference filters) throws TrafficControlException {
        // A chain would take its filters along, so it goes last.
        for (TreeFilter.Rank rank : filters.removed().stream()
                .map(TreeFilter::rank)
                .distinct()
                .sorted(Comparator.comparing(TreeFilter.Rank::isWholeChain))
                .toList()) {
            steps.delete(rank);
        }
        ActionIndexes.awaitRelease(session, filters.indexesToReuse(actionIndexes));
        ActionIndexes.awaitRelease(session, filters.jumpsToRelease());
        var claims = new IndexClaims(session);
        var renumbered = new IdentityHashMap<TreeFilter, TreeFilter>();
        for (TreeFilter filter : filters.added()) {
            try {
                if (history.restoring()) {
                    renumbered.put(filter, claims.renumbered(filter));
                } else {
                    claims.check(filter);
                }
                steps.add(renumbered.getOrDefault(filter, filter));
            } catch (TrafficControlException e) {
                fail(filter.origin(), e);
            }
        }
        wanted.filters().replaceAll(filter -> renumbered.getOrDefault(filter, filter));
    }

    /** A qdisc takes everything below it along, and a class its qdisc but not its classes. */
    private void remove(Difference nodes) throws TrafficControlException {
        Forest installed = nodes.installed();
        List<TreeNode> upwards = new ArrayList<>(installed.parts());
        Collections.reverse(upwards);
        for (TreeNode part : upwards) {
            TreeNode carrier = part.request().isClass() ? installed.qdiscOf(part) : installed.above(part);
            if (nodes.isRemoved(part) && !nodes.isRemoved(carrier)) {
                remove(part, installed);
            }
        }
    }

    /** The kernel refuses a bad value and a change that it cannot make in the same words. A new qdisc tells them apart. */
    private void remove(TreeNode part, Forest installed) throws TrafficControlException {
        TreeNode successor = wanted.at(part.key());
        if (successor == null
                || !history.refused().contains(part.key())
                || part.has(KindTrait.CONFIGURES_DEVICE)
                || part.has(KindTrait.AT_INGRESS)) {
            steps.delete(part.address());
            return;
        }
        Handle spare = spareHandle(part.request().device(), installed);
        try {
            steps.tryInPlaceOf(successor, spare);
        } catch (TrafficControlException e) {
            throw at(successor.origin(), e);
        }
        steps.delete(part.address().handle(spare));
    }

    private Handle spareHandle(String device, Forest installed) {
        int major = Handle.INGRESS.major() - 1;
        while (major > 1 && installed.qdisc(device, Handle.of(major, 0)) != null) {
            major--;
        }
        return Handle.of(major, 0);
    }

    /** Returns false if the kernel refused some change, which what is to be added may depend on. */
    private boolean change(Difference nodes) throws TrafficControlException {
        boolean allTaken = true;
        List<TreeNode> postponed = new ArrayList<>();
        for (TreeNode part : wanted.parts().stream().filter(nodes::isChanged).toList()) {
            history.changed().add(part.key());
            TrafficControlException refusal = tryChange(part, nodes);
            if (refusal != null && !history.restoring()) {
                boolean mayWorkAnew = !part.request().isClass()
                        && refusal.errno() != Errno.ERANGE
                        && (!part.has(KindTrait.CHECKS_CHANGE_AS_NEW) || part.has(KindTrait.ADDED_CLASSES));
                if (mayWorkAnew) {
                    history.refused().add(part.key());
                } else if (part.request().isClass() && !part.has(KindTrait.CHECKS_CHANGE_AS_NEW)) {
                    postponed.add(part);
                    continue;
                } else {
                    throw at(part.origin(), refusal);
                }
            }
            allTaken &= refusal == null;
        }
        // The change of another class may have made room, as in the sum of qfq's weights.
        for (TreeNode part : postponed) {
            TrafficControlException refusal = tryChange(part, nodes);
            if (refusal != null) {
                throw at(part.origin(), refusal);
            }
        }
        return allTaken;
    }

    /** Returns the kernel's refusal, if any. */
    private @Nullable TrafficControlException tryChange(TreeNode part, Difference nodes)
            throws TrafficControlException {
        TreeNode installed = requireNonNull(nodes.installed().at(part.key()));
        try {
            steps.change(part, nodes.comparison().resetting(part, installed), installed);
            return null;
        } catch (IllegalArgumentException defaultCannotBeTyped) {
            // It still differs, and so is made anew in the next round.
            return null;
        } catch (TrafficControlException e) {
            if (e.reason() != Reason.REFUSED) {
                throw at(part.origin(), e);
            }
            return e;
        }
    }

    private void add(Difference nodes) throws TrafficControlException {
        for (TreeNode part : wanted.parts()) {
            if (nodes.isAdded(part)) {
                history.created().add(part.key());
                try {
                    steps.add(part);
                } catch (TrafficControlException e) {
                    history.abandoned().add(part.key());
                    fail(part.origin(), e);
                }
            }
        }
    }
}
