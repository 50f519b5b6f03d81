package org.jqdisc.internal.rtnl;

import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.locks.LockSupport;
import org.jqdisc.FilterActionId;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.action.Action;
import org.jspecify.annotations.Nullable;

/** Asks the kernel about actions by their index. */
public final class ActionIndexes {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration PAUSE = Duration.ofMillis(5);

    private ActionIndexes() {}

    /**
     * The kernel frees a deleted filter's actions a moment later, and until then a new filter with the same index would get
     * the old action. This waits for that, but not for long, since something else may hold one.
     */
    public static void awaitRelease(Session session, Collection<Action> actions) throws TrafficControlException {
        long start = System.nanoTime();
        for (Action action : actions) {
            while (System.nanoTime() - start < PATIENCE.toNanos() && find(session, action) != null) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    /** The installed action that has the kind and index of this one, if any. */
    public static @Nullable Action find(Session session, Action action) throws TrafficControlException {
        return action.index() == 0
                ? null
                : ActionRequests.find(session, new FilterActionId(action.kind(), action.index()));
    }
}
