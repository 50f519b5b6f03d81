package org.jqdisc.internal.rtnl;

import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.locks.LockSupport;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** Asks the kernel about actions by their index. */
public final class ActionIndexes {
    private static final int TCA_ACT_TAB = 1;
    private static final int TCA_ACT_KIND = 1;
    private static final int TCA_ACT_INDEX = 3;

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
        var query = new PayloadWriter(session.order()).u32(0);
        int table = query.begin(TCA_ACT_TAB);
        int first = query.begin(1);
        int kind = query.begin(TCA_ACT_KIND);
        int index = query.string(action.kind()).end(kind).begin(TCA_ACT_INDEX);
        query.u32(action.index()).end(index).end(first).end(table);
        try {
            for (Message reply : session.request(new Message(Rtnl.RTM_GETACTION, 0, query.toPayload()))
                    .messages()) {
                Attribute list = reply.payload().attributes(Integer.BYTES).find(TCA_ACT_TAB);
                if (list != null && list.payload().attributes().iterator().hasNext()) {
                    return Action.decode(list.payload()
                                    .attributes()
                                    .iterator()
                                    .next()
                                    .payload())
                            .withDevices(new DeviceNamesByIndex(session));
                }
            }
            return null;
        } catch (NetlinkException e) {
            if (e.refusal()) {
                return null;
            }
            throw Session.failure(e);
        }
    }
}
