package org.jqdisc.internal.monitor;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.listing.ActionPrinter;
import org.jqdisc.internal.listing.FilterPrinter;
import org.jqdisc.internal.listing.NodePrinter;
import org.jqdisc.internal.message.ActionMessages;
import org.jqdisc.internal.message.DumpedChain;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;

/** One line of {@code monitor}: the entry as a listing has it, after a word for what became of it. */
public final class EventPrinter {
    private EventPrinter() {}

    public static void print(Monitor.Event event, Output out) {
        Message message = event.message();
        if (List.of(Rtnl.RTM_DELQDISC, Rtnl.RTM_DELTCLASS, Rtnl.RTM_DELTFILTER, Rtnl.RTM_DELCHAIN)
                .contains(message.type())) {
            NodePrinter.printFlag("deleted", out);
        }
        switch (message.type()) {
            case Rtnl.RTM_NEWQDISC, Rtnl.RTM_DELQDISC ->
                NodePrinter.print(new DumpedQdisc(event.device(), message.payload()), true, out);
            case Rtnl.RTM_NEWTCLASS, Rtnl.RTM_DELTCLASS ->
                NodePrinter.print(new DumpedClass(event.device(), message.payload()), true, false, out);
            case Rtnl.RTM_NEWTFILTER, Rtnl.RTM_DELTFILTER -> FilterPrinter.print(filterIn(event), null, out);
            case Rtnl.RTM_NEWCHAIN, Rtnl.RTM_DELCHAIN -> {
                NodePrinter.printFlag(message.type() == Rtnl.RTM_NEWCHAIN ? "added" : "", out);
                DumpedFilter entry = filterIn(event);
                FilterPrinter.print(new DumpedChain(entry, entry.place()), null, out);
            }
            case Rtnl.RTM_NEWACTION, Rtnl.RTM_DELACTION, Rtnl.RTM_GETACTION -> printActions(event, out);
            default -> {
                out.json("other", message.type());
                out.text("other event, of type " + message.type());
            }
        }
    }

    static boolean isAboutActions(Message message) {
        return message.type() >= Rtnl.RTM_NEWACTION
                && message.type() <= Rtnl.RTM_GETACTION
                && message.payload().size() >= ActionMessages.HEADER_SIZE;
    }

    private static void printActions(Monitor.Event event, Output out) {
        Message message = event.message();
        boolean deletes = message.type() == Rtnl.RTM_DELACTION;
        Verb verb = deletes ? Verb.DELETE : message.has(Flags.REPLACE) ? Verb.REPLACE : Verb.ADD;
        out.json("action_event", deletes && message.has(Flags.ROOT) ? "flush" : verb.toString());
        out.openArray("table");
        if (deletes && message.has(Flags.ROOT)) {
            ActionMessages.Flushed flushed = ActionMessages.flushed(message.payload());
            ActionPrinter.printFlushed(flushed.kind(), flushed.count(), out);
        } else {
            List<Action> actions = new ArrayList<>();
            for (Action action : ActionMessages.actionsIn(message.payload())) {
                actions.add(action.withDevices(namesAt(event)));
            }
            ActionPrinter.print(message.type() == Rtnl.RTM_GETACTION ? "" : ActionPrinter.deed(verb), actions, out);
        }
        out.closeArray();
    }

    private static DumpedFilter filterIn(Monitor.Event event) {
        return DumpedFilter.decode(event.device(), event.message().payload()).withDevices(namesAt(event));
    }

    private static DeviceName.Lookup<RuntimeException> namesAt(Monitor.Event event) {
        return device ->
                device.name() != null ? device : new DeviceName(event.devices().get(device.index()), device.index());
    }
}
