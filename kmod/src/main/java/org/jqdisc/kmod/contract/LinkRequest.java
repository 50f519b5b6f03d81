package org.jqdisc.kmod.contract;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.jqdisc.kmod.contract.Requests.attribute;
import static org.jqdisc.kmod.contract.Requests.nest;

import java.util.function.Consumer;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.PayloadWriter;

/** What {@code ip link} would send. Busybox's own knows too few settings. */
record LinkRequest(String words, Message message) {
    private static final int RTM_NEWLINK = 16;
    private static final int RTM_DELLINK = 17;
    private static final int IFF_UP = 1;
    private static final int IFLA_IFNAME = 3;
    private static final int IFLA_MTU = 4;
    private static final int IFLA_TXQLEN = 13;
    private static final int IFLA_LINKINFO = 18;
    private static final int IFLA_GROUP = 27;
    private static final int IFLA_NUM_TX_QUEUES = 31;
    private static final int IFLA_CARRIER = 33;
    private static final int IFLA_INFO_KIND = 1;

    /** Our devices are in one group, which the kernel deletes much faster than one device after another. */
    private static final Consumer<PayloadWriter> GROUP = attribute(IFLA_GROUP, Integer.BYTES, 1);

    static final LinkRequest UP = state("up", IFF_UP);
    static final LinkRequest DOWN = state("down", 0);

    /** A valve then pushes back, whatever its gate does. */
    static final LinkRequest CARRIER_OFF = setting("carrier off", attribute(IFLA_CARRIER, 1, 0));

    static final LinkRequest CARRIER_ON = setting("carrier on", attribute(IFLA_CARRIER, 1, 1));
    static final LinkRequest DELETE_ALL = of("delete group 1", RTM_DELLINK, 0, header(0, 0, 0), GROUP);

    static LinkRequest mtu(int bytes) {
        return setting("mtu " + bytes, attribute(IFLA_MTU, Integer.BYTES, bytes));
    }

    /** The device of {@code harsh.c}. */
    static LinkRequest addValve(String name, int index) {
        return add(name, "valve", index, attribute(IFLA_MTU, Integer.BYTES, 9000));
    }

    /** A device with two transmit queues, and a queue length of 0. */
    static LinkRequest addMultiqueue(String name) {
        var queues = attribute(IFLA_NUM_TX_QUEUES, Integer.BYTES, 2);
        return add(name, "ifb", 0, queues.andThen(attribute(IFLA_TXQLEN, Integer.BYTES, 0)));
    }

    private static LinkRequest add(String name, String type, int index, Consumer<PayloadWriter> settings) {
        var attributes = nest(IFLA_IFNAME, text -> text.string(name))
                .andThen(nest(IFLA_LINKINFO, nest(IFLA_INFO_KIND, text -> text.string(type))))
                .andThen(GROUP)
                .andThen(settings);
        return of(
                "add " + name + " type " + type,
                RTM_NEWLINK,
                Flags.CREATE | Flags.EXCL,
                header(index, 0, 0),
                attributes);
    }

    private static LinkRequest state(String words, int flags) {
        return of(words, RTM_NEWLINK, 0, header(0, flags, IFF_UP), nothing -> {});
    }

    private static LinkRequest setting(String words, Consumer<PayloadWriter> attribute) {
        return of(words, RTM_NEWLINK, 0, header(0, 0, 0), attribute);
    }

    private static PayloadWriter header(int index, int flags, int mask) {
        return new PayloadWriter(LITTLE_ENDIAN).u32(0).u32(index).u32(flags).u32(mask);
    }

    private static LinkRequest of(
            String words, int type, int flags, PayloadWriter body, Consumer<PayloadWriter> attributes) {
        attributes.accept(body);
        return new LinkRequest(words, new Message(type, flags, body.toPayload()));
    }
}
