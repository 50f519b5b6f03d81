package org.jqdisc.internal.message;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.nio.ByteOrder;
import java.util.List;
import org.jqdisc.FilterActionId;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.action.ActionList;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;

/** The messages about actions that stand by themselves, as tc sends them and as the kernel answers. Needs no socket. */
public final class ActionMessages {
    /** A {@code tcamsg} holds only an address family, which is unused. */
    public static final int HEADER_SIZE = 4;

    private static final int TCA_ROOT_TAB = 1;
    private static final int TCA_ROOT_FLAGS = 2;
    private static final int TCA_ROOT_TIME_DELTA = 4;
    private static final int TCA_ACT_KIND = 1;
    private static final int TCA_ACT_INDEX = 3;
    private static final int TCA_FCNT = 6;
    private static final int TCA_ACT_FLAG_LARGE_DUMP_ON = 1;

    private ActionMessages() {}

    public static Message alteration(Verb verb, List<Action> actions, ByteOrder order) {
        PayloadWriter message = new PayloadWriter(order).u32(0);
        int table = message.begin(TCA_ROOT_TAB);
        ActionList.encode(ActionList.atLeastOne(actions), message);
        int flags = Flags.CREATE | (verb == Verb.ADD ? Flags.EXCL : Flags.REPLACE);
        return new Message(Rtnl.RTM_NEWACTION, flags, message.end(table).toPayload());
    }

    /** {@code type} says whether to get or to delete them. */
    public static Message naming(int type, List<FilterActionId> ids, ByteOrder order) {
        PayloadWriter message = new PayloadWriter(order).u32(0);
        int table = message.begin(TCA_ROOT_TAB);
        int place = 1;
        for (FilterActionId id : ActionList.atLeastOne(ids)) {
            int entry = message.begin(place++);
            int kind = message.begin(TCA_ACT_KIND);
            int index = message.string(id.kind()).end(kind).begin(TCA_ACT_INDEX);
            message.u32(id.index()).end(index).end(entry);
        }
        return new Message(type, 0, message.end(table).toPayload());
    }

    /** Asks for all of a kind, or with a time that is not 0, for those that a packet has met since. */
    public static Message query(String kind, long usedWithinMillis, ByteOrder order) {
        PayloadWriter message = ofKind(kind, order);
        if (usedWithinMillis != 0) {
            int mark = message.begin(TCA_ROOT_TIME_DELTA);
            message.u32(usedWithinMillis).end(mark);
        }
        return new Message(Rtnl.RTM_GETACTION, 0, message.toPayload());
    }

    /** Only an echo tells how many there were. */
    public static Message flush(String kind, ByteOrder order) {
        return new Message(
                Rtnl.RTM_DELACTION, Flags.ROOT | Flags.ECHO, ofKind(kind, order).toPayload());
    }

    public static List<Action> actionsIn(Payload message) {
        Attribute table = message.attributes(HEADER_SIZE).find(TCA_ROOT_TAB);
        return table == null ? List.of() : ActionList.decode(table.payload(), false);
    }

    /** Reads the kernel's notice of a flush. */
    public static Flushed flushed(Payload message) {
        var in = new OptionReader(Layout.structThenAttributes(HEADER_SIZE), message);
        AttributePath entry = attribute(0).within(attribute(TCA_ROOT_TAB));
        Payload kind = in.get(attribute(TCA_ACT_KIND).within(entry));
        Long count = in.get(attribute(TCA_FCNT).within(entry).u32());
        return new Flushed(kind == null ? "unknown" : kind.string(), count == null ? 0 : count);
    }

    public record Flushed(String kind, long count) {}

    private static PayloadWriter ofKind(String kind, ByteOrder order) {
        PayloadWriter message = new PayloadWriter(order).u32(0);
        int table = message.begin(TCA_ROOT_TAB);
        int entry = message.begin(1);
        int name = message.begin(TCA_ACT_KIND);
        int flags = message.string(kind).end(name).end(entry).end(table).begin(TCA_ROOT_FLAGS);
        return message.u32(TCA_ACT_FLAG_LARGE_DUMP_ON)
                .u32(TCA_ACT_FLAG_LARGE_DUMP_ON)
                .end(flags);
    }
}
