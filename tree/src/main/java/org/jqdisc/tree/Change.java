package org.jqdisc.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.rtnl.NodeUpdates;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.netlink.Errno;
import org.jspecify.annotations.Nullable;

/** The way from the installed trees to the wanted ones, and back. */
public final class Change {
    /** What the user has said about undoing it. */
    public enum Undo {
        /** It is undone only if it fails. */
        ON_FAILURE,
        /** It is also undone unless the user confirms it. */
        UNLESS_CONFIRMED,
        /** It may destroy what cannot be put back. */
        AS_FAR_AS_POSSIBLE
    }

    private final Session session;
    private final LinkSpeeds speeds;
    private final Forest wanted;
    private final Ledger ledger;
    private final Plan plan;
    private final @Nullable TreeNode onlyChange;
    private final StringBuilder snapshot = new StringBuilder();
    private Forest installed;
    private Memory memory;
    private boolean rehearsed;

    Change(Session session, LinkSpeeds speeds, Forest wanted) throws TrafficControlException {
        this.session = session;
        this.speeds = speeds;
        this.wanted = wanted;
        this.ledger = new Ledger(session, speeds);
        this.installed = InstalledTreeReader.beside(session, wanted);
        this.memory = ledger.read(installed);
        var nodes = new Difference(memory.addTo(installed), wanted, new History(null));
        FilterDifference filters = FilterDifference.between(installed, wanted, null);
        this.plan = Plan.of(nodes, filters, wanted);
        this.onlyChange = filters.isEmpty() ? nodes.onlyChange() : null;
    }

    public Plan plan() {
        return plan;
    }

    /** Refuses, before anything has changed, what could not be undone. */
    public void check(Undo undo) throws TrafficControlException {
        check(undo, plan.losses(), plan.uncertain());
    }

    /** Whether it takes a single request, which happens whole or not at all and so needs no snapshot. */
    public boolean isOneRequest() {
        return onlyChange != null;
    }

    /** Sends that request, and returns the warnings. */
    public List<String> applyOneRequest() throws TrafficControlException {
        TreeNode part = requireNonNull(onlyChange);
        DumpedClass echo;
        try {
            echo = NodeUpdates.changeClass(session, part.request());
        } catch (TrafficControlException e) {
            throw Reconciler.at(part.origin(), e);
        }
        memory.created(part);
        for (TreeNode now : new InstalledNodes().of(List.of(), echo == null ? List.of() : List.of(echo))) {
            installed.add(now);
            memory.noteReport(now);
        }
        memory.settleNodes(installed, wanted, Set.of(part.key()));
        return remember();
    }

    /** Looks again, since the plan may have waited on its reader, and returns the text from which {@link Trees#restore} undoes the change. */
    public String takeSnapshot() throws TrafficControlException {
        installed = InstalledTreeReader.beside(session, wanted);
        memory = ledger.read(installed);
        snapshot.append(Snapshot.write(memory.addTo(installed), session, speeds));
        return snapshot.toString();
    }

    /**
     * Stops at the first step that fails, and leaves the steps before it done.
     *
     * @param journal gets the lines that are to be added to the snapshot
     * @return the warnings
     */
    public List<String> apply(Undo undo, Consumer<String> journal, BooleanSupplier interrupted)
            throws TrafficControlException {
        var supervisor = new Reconciler.Supervisor() {
            @Override
            public void beforeRound(List<String> losses, List<String> uncertain) throws TrafficControlException {
                check(undo, losses, uncertain);
            }

            @Override
            public void beforeStep() throws TrafficControlException {
                if (interrupted.getAsBoolean()) {
                    throw new TrafficControlException(Reason.UNREACHABLE, Errno.EINTR, "interrupted", null);
                }
            }
        };
        // Should this process end half way, nothing is to be remembered that no longer holds.
        ledger.write(new Memory(), installed);
        var reconciler = new Reconciler(
                session,
                wanted,
                memory,
                new Journal(journal.andThen(line -> snapshot.append(line).append('\n'))),
                null,
                supervisor);
        installed = reconciler.run(installed);
        return remember();
    }

    /** Restores the trees of the snapshot, and says how that went. */
    public String undo(Consumer<String> journal) {
        return Snapshot.restore(snapshot.toString(), session, speeds, memory, journal);
    }

    private void check(Undo undo, List<String> losses, List<String> uncertain) throws TrafficControlException {
        if (undo == Undo.AS_FAR_AS_POSSIBLE) {
            return;
        }
        if (!losses.isEmpty()) {
            throw refusal(
                    "this would destroy what jqdisc could not put back: " + firstOf(losses)
                            + "; add --force to go ahead",
                    null);
        }
        if (uncertain.isEmpty() || rehearsed) {
            return;
        }
        String unreported = firstOf(uncertain) + ", which the kernel does not report";
        if (undo == Undo.UNLESS_CONFIRMED) {
            throw refusal("a rollback could not put back " + unreported + "; add --force to go ahead", null);
        }
        try {
            Rehearsal.run(wanted, session);
            rehearsed = true;
        } catch (TrafficControlException e) {
            throw refusal(
                    e.getMessage() + "\nThis was a trial on stand-in devices, since a rollback could not put back "
                            + unreported + ". Add --force to go ahead without one.",
                    e);
        }
    }

    private List<String> remember() {
        List<String> warnings = new ArrayList<>();
        if (!memory.adjustments.isEmpty()) {
            warnings.add("the kernel adjusted some of this; \"<\" is what it made of \">\":\n"
                    + String.join("\n", memory.adjustments));
        }
        if (!ledger.write(memory, installed) && memory.matters()) {
            warnings.add(
                    "cannot keep a record in " + Ledger.DIRECTORY
                            + ", so plan cannot tell the settings that the kernel adjusts or does not report; let apply write there");
        }
        return warnings;
    }

    private static String firstOf(List<String> parts) {
        return parts.get(0) + (parts.size() == 1 ? "" : " (and " + (parts.size() - 1) + " more)");
    }

    private static TrafficControlException refusal(String message, @Nullable TrafficControlException cause) {
        return new TrafficControlException(Reason.REFUSED, cause == null ? 0 : cause.errno(), message, cause);
    }
}
