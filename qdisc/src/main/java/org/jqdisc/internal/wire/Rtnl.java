package org.jqdisc.internal.wire;

import java.nio.ByteOrder;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;

/** The numbers of rtnetlink's traffic control messages, and the {@code tcmsg} that each begins with. */
public final class Rtnl {
    public static final int RTM_NEWQDISC = 36;
    public static final int RTM_DELQDISC = 37;
    public static final int RTM_GETQDISC = 38;
    public static final int RTM_NEWTCLASS = 40;
    public static final int RTM_DELTCLASS = 41;
    public static final int RTM_GETTCLASS = 42;
    public static final int RTM_NEWTFILTER = 44;
    public static final int RTM_DELTFILTER = 45;
    public static final int RTM_GETTFILTER = 46;
    public static final int RTM_NEWACTION = 48;
    public static final int RTM_DELACTION = 49;
    public static final int RTM_GETACTION = 50;
    public static final int RTM_NEWCHAIN = 100;
    public static final int RTM_DELCHAIN = 101;
    public static final int RTM_GETCHAIN = 102;

    public static final int HEADER_SIZE = 20;
    public static final int DEVICE_OFFSET = 4;
    public static final int HANDLE_OFFSET = 8;
    public static final int PARENT_OFFSET = 12;
    public static final int INFO_OFFSET = 16;

    public static final int TCA_KIND = 1;
    public static final int TCA_OPTIONS = 2;
    public static final int TCA_STATS = 3;
    public static final int TCA_XSTATS = 4;
    public static final int TCA_RATE = 5;
    public static final int TCA_STATS2 = 7;
    public static final int TCA_STAB = 8;
    public static final int TCA_DUMP_INVISIBLE = 10;
    public static final int TCA_CHAIN = 11;
    public static final int TCA_HW_OFFLOAD = 12;
    public static final int TCA_INGRESS_BLOCK = 13;
    public static final int TCA_EGRESS_BLOCK = 14;

    private Rtnl() {}

    /** Each object has four types in a row: to make, to delete, to get and to set. */
    public static boolean alters(int type) {
        return type % 4 != 2;
    }

    public static PayloadWriter header(ByteOrder order, int deviceIndex, Handle handle, Handle parent, int info) {
        return new PayloadWriter(order)
                .u32(0)
                .u32(Integer.toUnsignedLong(deviceIndex))
                .u32(Integer.toUnsignedLong(handle.bits()))
                .u32(Integer.toUnsignedLong(parent.bits()))
                .u32(Integer.toUnsignedLong(info));
    }
}
