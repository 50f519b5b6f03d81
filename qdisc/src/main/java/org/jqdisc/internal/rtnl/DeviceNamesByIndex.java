package org.jqdisc.internal.rtnl;

import java.util.HashMap;
import java.util.Map;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.netlink.Link;

/** Names the devices that a listing gives by index. It asks the kernel for them when it first meets one. */
final class DeviceNamesByIndex implements DeviceName.Lookup<TrafficControlException> {
    private final Session session;
    private final Map<Integer, String> names = new HashMap<>();

    DeviceNamesByIndex(Session session) {
        this.session = session;
    }

    @Override
    public DeviceName complete(DeviceName device) throws TrafficControlException {
        if (device.name() != null) {
            return device;
        }
        if (names.isEmpty()) {
            for (Link link : session.devices()) {
                names.put(link.index(), link.name());
            }
        }
        return new DeviceName(names.get(device.index()), device.index());
    }
}
