package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.Selection;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;

/** Asks the kernel for qdiscs and classes. It applies few of a selection's terms, so we apply them all again. */
public final class Listings {

    private Listings() {}

    public static List<DumpedQdisc> qdiscs(Session session, Selection selection) throws TrafficControlException {
        return dumpQdiscs(session, devicesOf(session, selection), selection.device() == null, selection);
    }

    /** The qdiscs of these devices. The kernel lists those of all whichever is asked for, so this asks once. */
    public static List<DumpedQdisc> qdiscsOn(Session session, Collection<Link> devices) throws TrafficControlException {
        return dumpQdiscs(session, devices, false, Selection.EVERYTHING);
    }

    /** The kernel lists classes for one device at a time. */
    public static List<DumpedClass> classes(Session session, Selection selection) throws TrafficControlException {
        boolean topOnly = selection.parent().equals(Handle.ROOT);
        Handle within = topOnly ? Handle.NONE : selection.parent();
        List<Link> devices = devicesOf(session, selection);
        List<DumpedQdisc> qdiscs = within.equals(Handle.NONE) ? qdiscsOn(session, devices) : List.of();
        Set<Integer> cutShort = new HashSet<>();
        for (DumpedQdisc qdisc : qdiscs) {
            if (qdisc.kind().has(KindTrait.ENDS_CLASS_LISTING)) {
                cutShort.add(qdisc.deviceIndex());
            }
        }
        List<DumpedClass> classes = new ArrayList<>();
        for (Link link : devices) {
            for (DumpedClass found : cutShort.contains(link.index())
                    ? qdiscByQdisc(session, link, qdiscs)
                    : dumpClasses(session, link.name(), link.index(), within)) {
                if (matches(selection.handle(), found.handle().bits())
                        && (!topOnly || found.parent().equals(Handle.ROOT))) {
                    classes.add(found);
                }
            }
        }
        return classes;
    }

    /** The classes of those qdiscs whose kind has this trait. */
    public static List<DumpedClass> classesOf(Session session, List<DumpedQdisc> qdiscs, KindTrait trait)
            throws TrafficControlException {
        List<DumpedClass> classes = new ArrayList<>();
        for (DumpedQdisc qdisc : qdiscs) {
            if (qdisc.kind().has(trait)) {
                for (DumpedClass found : withHandleOf(session, qdisc)) {
                    // A default mq has the handle 0 in common with its children, whose flows are classes too.
                    if (found.kind().equals(qdisc.kind())) {
                        classes.add(found);
                    }
                }
            }
        }
        return classes;
    }

    /** For a device with a qdisc that would end the listing of all its classes. */
    private static List<DumpedClass> qdiscByQdisc(Session session, Link device, List<DumpedQdisc> qdiscs)
            throws TrafficControlException {
        Set<Integer> asked = new HashSet<>();
        List<DumpedClass> classes = new ArrayList<>();
        for (DumpedQdisc qdisc : qdiscs) {
            if (qdisc.deviceIndex() == device.index()
                    && asked.add(qdisc.handle().major())) {
                classes.addAll(withHandleOf(session, qdisc));
            }
        }
        return classes;
    }

    private static List<DumpedClass> withHandleOf(Session session, DumpedQdisc qdisc) throws TrafficControlException {
        List<DumpedClass> classes = new ArrayList<>();
        for (DumpedClass found : dumpClasses(session, qdisc.device(), qdisc.deviceIndex(), qdisc.handle())) {
            // The kernel reads a default qdisc's handle, which is 0, as asking for all.
            if (found.handle().major() == qdisc.handle().major()) {
                classes.add(found);
            }
        }
        return classes;
    }

    private static List<Link> devicesOf(Session session, Selection selection) throws TrafficControlException {
        return selection.device() == null ? session.devices() : List.of(session.device(selection.device()));
    }

    /**
     * The devices come first for a second reason. Until a socket has been read, the kernel gives a listing a single
     * page, and ends it in silence if the first qdisc does not fit.
     */
    private static List<DumpedQdisc> dumpQdiscs(
            Session session, Collection<Link> devices, boolean withNewcomers, Selection selection)
            throws TrafficControlException {
        Map<Integer, String> names = new HashMap<>();
        for (Link link : devices) {
            names.put(link.index(), link.name());
        }
        int onlyIndex = withNewcomers || devices.size() != 1
                ? 0
                : devices.iterator().next().index();
        PayloadWriter query = Rtnl.header(session.order(), onlyIndex, Handle.NONE, Handle.NONE, 0);
        if (selection.invisible()) {
            query.end(query.begin(Rtnl.TCA_DUMP_INVISIBLE));
        }
        List<DumpedQdisc> qdiscs = new ArrayList<>();
        for (Message entry : session.dump(new Message(Rtnl.RTM_GETQDISC, 0, query.toPayload()), Rtnl.RTM_NEWQDISC)) {
            Payload payload = entry.payload();
            int index = payload.s32(Rtnl.DEVICE_OFFSET);
            String name = names.get(index);
            if (name == null && withNewcomers) {
                name = session.deviceName(index);
                names.put(index, name);
            }
            if (name != null
                    && matches(selection.handle(), payload.s32(Rtnl.HANDLE_OFFSET))
                    && matches(selection.parent(), payload.s32(Rtnl.PARENT_OFFSET))) {
                qdiscs.add(new DumpedQdisc(name, payload));
            }
        }
        return qdiscs;
    }

    private static List<DumpedClass> dumpClasses(Session session, String device, int index, Handle within)
            throws TrafficControlException {
        Payload query =
                Rtnl.header(session.order(), index, Handle.NONE, within, 0).toPayload();
        List<DumpedClass> classes = new ArrayList<>();
        for (Message entry : session.dump(new Message(Rtnl.RTM_GETTCLASS, 0, query), Rtnl.RTM_NEWTCLASS)) {
            classes.add(new DumpedClass(device, entry.payload()));
        }
        return classes;
    }

    private static boolean matches(Handle chosen, int bits) {
        return chosen.equals(Handle.NONE) || chosen.bits() == bits;
    }
}
