package org.jqdisc.tree;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.rtnl.ChainRequests;
import org.jqdisc.internal.rtnl.FilterUpdates;
import org.jqdisc.internal.rtnl.NodeUpdates;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.unit.Handle;

/** The requests by which a {@link Reconciler} alters the trees. Each is announced, and noted where the kernel will not tell of it. */
final class Steps {
    private final Session session;
    private final Journal journal;
    private final Memory memory;
    private final Reconciler.Supervisor supervisor;

    Steps(Session session, Journal journal, Memory memory, Reconciler.Supervisor supervisor) {
        this.session = session;
        this.journal = journal;
        this.memory = memory;
        this.supervisor = supervisor;
    }

    void add(TreeNode part) throws TrafficControlException {
        send(Verb.ADD, part.request(), Unreported.names(part));
        for (KindOptions amendment : part.amendments()) {
            send(Verb.CHANGE, part.request().options(amendment), Set.of());
        }
        memory.created(part);
    }

    void change(TreeNode part, KindOptions options, TreeNode installed) throws TrafficControlException {
        Set<String> set = new LinkedHashSet<>(Unreported.stated(part));
        Set<String> differing = Unreported.differing(part, installed);
        set.removeIf(name -> !installed.unknown().contains(name) && !differing.contains(name));
        send(Verb.CHANGE, part.request().options(options), set);
        memory.changed(part, installed);
    }

    /** The kernel lets go of the qdisc that is there only once it has accepted this one. */
    void tryInPlaceOf(TreeNode part, Handle spare) throws TrafficControlException {
        send(Verb.REPLACE, part.request().handle(spare), Unreported.names(part));
    }

    void delete(NodeRequest address) throws TrafficControlException {
        send(Verb.DELETE, address, Set.of());
    }

    void add(TreeFilter filter) throws TrafficControlException {
        supervisor.beforeStep();
        if (filter.rank().isWholeChain()) {
            // A chain without a template may be left, which the trees do not count.
            ChainRequests.deleteIfPresent(session, addressOf(filter.rank()));
            ChainRequests.apply(session, Verb.ADD, filter.request());
            return;
        }
        journal.during(
                () -> TreeWriter.describe(filter),
                filter.estimator() == null ? Set.of() : Set.of(Unreported.ESTIMATOR),
                () -> FilterUpdates.apply(session, Verb.ADD, filter.request()));
    }

    void delete(TreeFilter.Rank rank) throws TrafficControlException {
        supervisor.beforeStep();
        memory.filters.remove(rank.scope());
        if (rank.isWholeChain()) {
            ChainRequests.apply(session, Verb.DELETE, addressOf(rank));
        } else {
            FilterUpdates.apply(session, Verb.DELETE, addressOf(rank));
        }
    }

    private static RuleRequest addressOf(TreeFilter.Rank rank) {
        return new RuleRequest(rank.place(), 0, rank.priority(), rank.chain(), null, null);
    }

    private void send(Verb verb, NodeRequest request, Set<String> unreported) throws TrafficControlException {
        supervisor.beforeStep();
        journal.during(
                () -> Journal.placeOf(NodeKey.of(request)),
                unreported,
                () -> NodeUpdates.apply(session, verb, request));
    }
}
