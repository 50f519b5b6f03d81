package org.jqdisc.internal.message;

import org.jqdisc.TrafficClass;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;

/** The payload of an {@code RTM_NEWTCLASS} or {@code RTM_DELTCLASS} message. */
public final class DumpedClass extends DumpedNode implements TrafficClass {
    public DumpedClass(String device, Payload message) {
        super(device, message);
    }

    @Override
    public Handle leaf() {
        return Handle.ofBits(info());
    }
}
