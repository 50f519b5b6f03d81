package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.TrafficControlException;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;

/** Asks the kernel for qdiscs and classes. It applies few of a selection's terms, so we apply them all again. */
public final class Listings {
    private Listings() {}

    public static List<DumpedQdisc> qdiscs(Session session, Selection selection) throws TrafficControlException {
        Link only = selection.device() == null ? null : session.device(selection.device());
        int onlyIndex = only == null ? 0 : only.index();
        PayloadWriter query = Rtnl.header(session.order(), onlyIndex, Handle.NONE, Handle.NONE, 0);
        if (selection.invisible()) {
            query.end(query.begin(Rtnl.DUMP_INVISIBLE));
        }
        List<Message> entries = session.dump(new Message(Rtnl.GET_QDISC, 0, query.toPayload()), Rtnl.NEW_QDISC);
        Map<Integer, String> names = new HashMap<>();
        for (Link link : only == null ? session.devices() : List.of(only)) {
            names.put(link.index(), link.name());
        }
        List<DumpedQdisc> qdiscs = new ArrayList<>();
        for (Message entry : entries) {
            Payload payload = entry.payload();
            int index = payload.s32(Rtnl.DEVICE_OFFSET);
            if ((only == null || index == onlyIndex)
                    && matches(selection.handle(), payload.s32(Rtnl.HANDLE_OFFSET))
                    && matches(selection.parent(), payload.s32(Rtnl.PARENT_OFFSET))) {
                String name = names.get(index);
                qdiscs.add(new DumpedQdisc(name == null ? Session.nameOfVanished(index) : name, payload));
            }
        }
        return qdiscs;
    }

    /** The kernel lists classes for one device at a time. */
    public static List<DumpedClass> classes(Session session, Selection selection) throws TrafficControlException {
        boolean topOnly = selection.parent().equals(Handle.ROOT);
        Handle within = topOnly ? Handle.NONE : selection.parent();
        List<DumpedClass> classes = new ArrayList<>();
        for (Link link : selection.device() == null ? session.devices() : List.of(session.device(selection.device()))) {
            for (DumpedClass found : dumpClasses(session, link.name(), link.index(), within)) {
                if (matches(selection.handle(), found.handle().bits())
                        && (!topOnly || found.parent().equals(Handle.ROOT))) {
                    classes.add(found);
                }
            }
        }
        return classes;
    }

    /** Asking qdisc by qdisc is safer than asking for a device, whose listing the kernel ends early at an sfb. */
    public static List<DumpedClass> classesOf(Session session, DumpedQdisc qdisc) throws TrafficControlException {
        List<DumpedClass> classes = new ArrayList<>();
        for (DumpedClass found : dumpClasses(session, qdisc.device(), qdisc.deviceIndex(), qdisc.handle())) {
            // The kernel reads a default qdisc's handle, which is 0, as asking for all.
            if (found.handle().major() == qdisc.handle().major()) {
                classes.add(found);
            }
        }
        return classes;
    }

    private static List<DumpedClass> dumpClasses(Session session, String device, int index, Handle within)
            throws TrafficControlException {
        Payload query =
                Rtnl.header(session.order(), index, Handle.NONE, within, 0).toPayload();
        List<DumpedClass> classes = new ArrayList<>();
        for (Message entry : session.dump(new Message(Rtnl.GET_CLASS, 0, query), Rtnl.NEW_CLASS)) {
            classes.add(new DumpedClass(device, entry.payload()));
        }
        return classes;
    }

    private static boolean matches(Handle chosen, int bits) {
        return chosen.equals(Handle.NONE) || chosen.bits() == bits;
    }
}
