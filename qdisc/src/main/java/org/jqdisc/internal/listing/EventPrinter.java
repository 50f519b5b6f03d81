package org.jqdisc.internal.listing;

import java.util.List;
import org.jqdisc.internal.filter.DumpedFilter;
import org.jqdisc.internal.filter.FilterMessages;
import org.jqdisc.internal.filter.FilterPrinter;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.rtnl.DumpedClass;
import org.jqdisc.internal.rtnl.DumpedQdisc;
import org.jqdisc.internal.rtnl.Monitor;
import org.jqdisc.internal.rtnl.Rtnl;
import org.jqdisc.netlink.Message;

/** One line of {@code monitor}: the entry as a listing has it, after a word for what became of it. */
public final class EventPrinter {
    private EventPrinter() {}

    public static void print(Monitor.Event event, Output out) {
        Message message = event.message();
        if (List.of(Rtnl.DELETE_QDISC, Rtnl.DELETE_CLASS, FilterMessages.DELETE).contains(message.type())) {
            NodePrinter.printFlag("deleted", out);
        }
        switch (message.type()) {
            case Rtnl.NEW_QDISC, Rtnl.DELETE_QDISC ->
                NodePrinter.print(new DumpedQdisc(event.device(), message.payload()), true, out);
            case Rtnl.NEW_CLASS, Rtnl.DELETE_CLASS ->
                NodePrinter.print(new DumpedClass(event.device(), message.payload()), true, false, out);
            case FilterMessages.NEW, FilterMessages.DELETE ->
                FilterPrinter.print(
                        DumpedFilter.decode(event.device(), message.payload()).withDevices(event.devices()), null, out);
            default -> {
                out.json("other", message.type());
                out.text("other event, of type " + message.type());
            }
        }
    }
}
