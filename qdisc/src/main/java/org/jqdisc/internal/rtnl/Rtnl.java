package org.jqdisc.internal.rtnl;

import java.nio.ByteOrder;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;

/** The numbers of rtnetlink's traffic control messages, and the {@code tcmsg} that each begins with. */
public final class Rtnl {
    public static final int NEW_QDISC = 36;
    public static final int DELETE_QDISC = 37;
    public static final int GET_QDISC = 38;
    public static final int NEW_CLASS = 40;
    public static final int DELETE_CLASS = 41;
    public static final int GET_CLASS = 42;

    public static final int HEADER_SIZE = 20;
    public static final int DEVICE_OFFSET = 4;
    public static final int HANDLE_OFFSET = 8;
    public static final int PARENT_OFFSET = 12;
    public static final int INFO_OFFSET = 16;

    public static final int KIND = 1;
    public static final int OPTIONS = 2;
    public static final int XSTATS = 4;
    public static final int RATE = 5;
    public static final int STATS2 = 7;
    public static final int STAB = 8;
    public static final int DUMP_INVISIBLE = 10;
    public static final int HW_OFFLOAD = 12;
    public static final int INGRESS_BLOCK = 13;
    public static final int EGRESS_BLOCK = 14;

    private Rtnl() {}

    public static PayloadWriter header(ByteOrder order, int deviceIndex, Handle handle, Handle parent, int info) {
        return new PayloadWriter(order)
                .u32(0)
                .u32(Integer.toUnsignedLong(deviceIndex))
                .u32(Integer.toUnsignedLong(handle.bits()))
                .u32(Integer.toUnsignedLong(parent.bits()))
                .u32(Integer.toUnsignedLong(info));
    }
}
