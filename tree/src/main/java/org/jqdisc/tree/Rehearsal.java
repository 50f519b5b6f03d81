package org.jqdisc.tree;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.netlink.Links;
import org.jqdisc.netlink.NetlinkConnection;
import org.jqdisc.netlink.NetlinkException;

/** Installs the wanted trees on stand-ins for their devices, in a network namespace that ends afterwards. */
final class Rehearsal {
    private Rehearsal() {}

    /** Throws what the kernel refuses. {@code real} is asked only what the devices are like. */
    static void run(Forest wanted, Session real) throws TrafficControlException {
        Set<String> names = new LinkedHashSet<>(wanted.deviceNames());
        for (TreeFilter filter : wanted.filters()) {
            filter.rule().values().withDevices(device -> {
                names.add(String.valueOf(device.name()));
                return device;
            });
        }
        try (var scratch = new Session(NetlinkConnection.openInNewNamespace(), null)) {
            for (String name : names) {
                if (scratch.findDevice(name).isEmpty()) {
                    new Links(scratch.connection()).addVethLike(real.device(name));
                }
            }
            var reconciler = new Reconciler(
                    scratch, wanted, new Memory(), new Journal(line -> {}), null, Reconciler.Supervisor.NONE);
            reconciler.run(reconciler.survey());
        } catch (NetlinkException e) {
            throw new TrafficControlException(
                    Reason.REFUSED, e.errno(), "no stand-in devices could be made: " + e.getMessage(), e);
        }
    }
}
