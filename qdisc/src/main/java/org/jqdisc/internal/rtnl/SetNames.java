package org.jqdisc.internal.rtnl;

import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.ematch.SetName;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.netlink.IpSets;
import org.jqdisc.netlink.NetlinkException;

/** Looks up the sets of ipset that a filter names. It leaves devices as they are. */
record SetNames(Session session) implements SetName.Lookup<TrafficControlException> {
    @Override
    public DeviceName complete(DeviceName device) {
        return device;
    }

    @Override
    public SetName complete(SetName set) throws TrafficControlException {
        String name = set.name();
        try (IpSets sets = IpSets.beside(session.connection())) {
            if (name == null) {
                return new SetName(sets.nameOf(set.index()), set.index());
            }
            int index = sets.indexOf(name);
            if (index == IpSets.IPSET_INVALID_ID) {
                throw new IllegalArgumentException("ipset has no set " + Printable.quote(name)
                        + "; make it first, as with \"ipset create NAME hash:ip\"");
            }
            return new SetName(name, index);
        } catch (NetlinkException e) {
            // Anybody may list filters, but not ask for the names of sets.
            if (name == null) {
                return set;
            }
            throw Session.failure(e);
        }
    }
}
