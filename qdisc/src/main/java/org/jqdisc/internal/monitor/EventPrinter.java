package org.jqdisc.internal.monitor;

import java.util.List;
import org.jqdisc.internal.listing.FilterPrinter;
import org.jqdisc.internal.listing.NodePrinter;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Message;

/** One line of {@code monitor}: the entry as a listing has it, after a word for what became of it. */
public final class EventPrinter {
    private EventPrinter() {}

    public static void print(Monitor.Event event, Output out) {
        Message message = event.message();
        if (List.of(Rtnl.RTM_DELQDISC, Rtnl.RTM_DELTCLASS, Rtnl.RTM_DELTFILTER).contains(message.type())) {
            NodePrinter.printFlag("deleted", out);
        }
        switch (message.type()) {
            case Rtnl.RTM_NEWQDISC, Rtnl.RTM_DELQDISC ->
                NodePrinter.print(new DumpedQdisc(event.device(), message.payload()), true, out);
            case Rtnl.RTM_NEWTCLASS, Rtnl.RTM_DELTCLASS ->
                NodePrinter.print(new DumpedClass(event.device(), message.payload()), true, false, out);
            case Rtnl.RTM_NEWTFILTER, Rtnl.RTM_DELTFILTER ->
                FilterPrinter.print(
                        DumpedFilter.decode(event.device(), message.payload())
                                .withDevices(device -> device.name() != null
                                        ? device
                                        : new DeviceName(event.devices().get(device.index()), device.index())),
                        null,
                        out);
            default -> {
                out.json("other", message.type());
                out.text("other event, of type " + message.type());
            }
        }
    }
}
