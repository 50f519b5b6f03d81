package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.rtnl.FilterUpdates;
import org.jqdisc.internal.rtnl.NodeUpdates;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Errno;
import org.jspecify.annotations.Nullable;

/**
 * Makes the installed trees into the wanted ones. Kinds differ in what a change in place does, so it tries one, looks
 * again, and makes anew whatever still differs.
 */
public final class Reconciler {
    /** Change, make anew and confirm take three; the rest are for side effects on children, level by level. */
    private static final int MAX_ROUNDS = 16;

    /** What to do about an installed part that could not be put back. */
    public enum Irreplaceable {
        REFUSE,
        DESTROY,
        /** Leave what the file says that it left out, unless its place is needed. This is for restoring. */
        SPARE
    }

    private final Session session;
    private final Forest wanted;
    private final Irreplaceable irreplaceable;
    private final BooleanSupplier interrupted;
    private final Difference.History history;
    private @Nullable TrafficControlException setback;

    public Reconciler(Session session, Forest wanted, Irreplaceable irreplaceable, BooleanSupplier interrupted) {
        this.session = session;
        this.wanted = wanted;
        this.irreplaceable = irreplaceable;
        this.interrupted = interrupted;
        this.history = new Difference.History(irreplaceable == Irreplaceable.SPARE);
    }

    /** The complaint about what would be lost. */
    public static TrafficControlException refusalToLose(List<String> losses) {
        String more = losses.size() == 1 ? "" : " (and " + (losses.size() - 1) + " more)";
        return new TrafficControlException(
                Reason.REFUSED,
                0,
                "this would destroy what jqdisc could not put back: " + losses.get(0) + more
                        + "; add --force to go ahead",
                null);
    }

    /**
     * Stops at the first step that fails, and leaves the steps before it done.
     *
     * @param start the trees of the wanted devices, surveyed a moment ago
     * @return the trees as they are in the end
     */
    public Forest run(Forest start) throws TrafficControlException {
        Forest installed = start;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            var nodes = new Difference(installed, wanted, history);
            FilterDifference filters = nodes.isEmpty()
                    ? FilterDifference.between(installed, wanted, history.sparing())
                    : FilterDifference.holdingClassesOf(nodes, history.sparing());
            List<String> losses = Plan.losses(nodes, filters);
            if (!losses.isEmpty() && irreplaceable == Irreplaceable.REFUSE) {
                throw refusalToLose(losses);
            }
            replaceFilters(filters);
            if (nodes.isEmpty()) {
                if (setback != null) {
                    throw setback;
                }
                return filters.isEmpty() ? installed : survey();
            }
            remove(nodes);
            if (change(nodes)) {
                add(nodes);
            }
            installed = survey();
        }
        throw keepsChanging();
    }

    static TrafficControlException keepsChanging() {
        return new TrafficControlException(
                Reason.REFUSED, Errno.EAGAIN, "the tree keeps changing; stop whatever else is configuring it", null);
    }

    private Forest survey() throws TrafficControlException {
        return InstalledTreeReader.of(session, wanted.deviceNames());
    }

    /** A restoration goes on, to bring back as much as it can, and reports the first failure at its end. */
    private void fail(String origin, TrafficControlException e) throws TrafficControlException {
        if (irreplaceable != Irreplaceable.SPARE) {
            throw at(origin, e);
        }
        setback = setback == null ? e : setback;
    }

    private void replaceFilters(FilterDifference filters) throws TrafficControlException {
        for (TreeFilter.Rank rank :
                filters.removed().stream().map(TreeFilter::rank).distinct().toList()) {
            checkInterrupt();
            var all = new RuleRequest(rank.place(), 0, rank.priority(), rank.chain(), null, null);
            FilterUpdates.apply(session, Verb.DELETE, all);
        }
        for (TreeFilter filter : filters.added()) {
            checkInterrupt();
            try {
                FilterUpdates.apply(session, Verb.ADD, filter.request());
            } catch (TrafficControlException e) {
                fail(filter.origin(), e);
            }
        }
    }

    /** A qdisc takes everything below it along, and a class its qdisc but not its classes. */
    private void remove(Difference nodes) throws TrafficControlException {
        Forest installed = nodes.installed();
        List<TreeNode> upwards = new ArrayList<>(installed.parts());
        Collections.reverse(upwards);
        for (TreeNode part : upwards) {
            NodeRequest address = part.address();
            TreeNode carrier =
                    address.isClass() ? installed.qdisc(address.device(), address.handle()) : installed.above(part);
            if (nodes.isRemoved(part) && !nodes.isRemoved(carrier)) {
                checkInterrupt();
                NodeUpdates.apply(session, Verb.DELETE, address);
            }
        }
    }

    /** Returns false if the kernel refused some change, which what is to be added may depend on. */
    private boolean change(Difference nodes) throws TrafficControlException {
        boolean allTaken = true;
        for (TreeNode part : wanted.parts()) {
            if (nodes.isChanged(part)) {
                checkInterrupt();
                history.changed().add(part.spot());
                allTaken &=
                        tryChange(part, Objects.requireNonNull(nodes.installed().at(part.spot())), nodes.likeness());
            }
        }
        return allTaken;
    }

    private boolean tryChange(TreeNode part, TreeNode installed, OptionComparison likeness)
            throws TrafficControlException {
        try {
            KindOptions options = likeness.resetting(part, installed);
            NodeUpdates.apply(session, Verb.CHANGE, part.request().options(options));
            return true;
        } catch (IllegalArgumentException defaultCannotBeTyped) {
            return false;
        } catch (TrafficControlException e) {
            // Where a change and a creation share their checks, making it anew would only do damage first.
            boolean sameChecks = part.has(KindTrait.CHECKS_CHANGE_AS_NEW)
                    && part.request().isClass() == part.has(KindTrait.ADDED_CLASSES);
            if (e.reason() != Reason.REFUSED || (!history.sparing() && (sameChecks || e.errno() == Errno.ERANGE))) {
                throw at(part.origin(), e);
            }
            return false;
        }
    }

    private void add(Difference nodes) throws TrafficControlException {
        for (TreeNode part : wanted.parts()) {
            if (nodes.isAdded(part)) {
                checkInterrupt();
                history.created().add(part.spot());
                try {
                    NodeUpdates.apply(session, Verb.ADD, part.request());
                    for (KindOptions amendment : part.amendments()) {
                        NodeUpdates.apply(session, Verb.CHANGE, part.request().options(amendment));
                    }
                } catch (TrafficControlException e) {
                    history.abandoned().add(part.spot());
                    fail(part.origin(), e);
                }
            }
        }
    }

    private void checkInterrupt() throws TrafficControlException {
        if (interrupted.getAsBoolean()) {
            throw new TrafficControlException(Reason.UNREACHABLE, Errno.EINTR, "interrupted", null);
        }
    }

    private static TrafficControlException at(String origin, TrafficControlException e) {
        return new TrafficControlException(e.reason(), e.errno(), origin + ": " + e.getMessage(), e);
    }
}
