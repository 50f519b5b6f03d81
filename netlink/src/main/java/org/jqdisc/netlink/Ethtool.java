package org.jqdisc.netlink;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Asks a device's driver for its speed and features. Unlike sysfs, this answers for the right namespace and for any of its names. */
public final class Ethtool {
    /** {@code struct genlmsghdr}: a command, a version and two spare bytes. */
    private static final int HEADER_BYTES = 4;

    private static final int GENL_ID_CTRL = 0x10;
    private static final int CTRL_CMD_GETFAMILY = 3;
    private static final int CTRL_ATTR_FAMILY_ID = 1;
    private static final int CTRL_ATTR_FAMILY_NAME = 2;

    private static final int LINKMODES_GET = 4;
    private static final int REQUEST_HEADER = 1;
    private static final int LINKMODES_SPEED = 5;
    private static final int HEADER_DEV_INDEX = 1;
    private static final int FEATURES_GET = 11;
    private static final int FEATURES_ACTIVE = 4;
    private static final int BITSET_BITS = 3;
    private static final int BIT_NAME = 2;

    private Ethtool() {}

    /** In Mbit/s; empty if there is no such device, or it or the kernel cannot tell. */
    public static OptionalLong speed(@Nullable Path namespace, String device) throws NetlinkException {
        Payload speed = fact(namespace, device, LINKMODES_GET, LINKMODES_SPEED);
        return speed != null && speed.s32(0) > 0 ? OptionalLong.of(speed.s32(0)) : OptionalLong.empty();
    }

    /** Whether the device has a feature such as {@code rx-gro} turned on; false if that cannot be told. */
    public static boolean isActive(@Nullable Path namespace, String device, String feature) throws NetlinkException {
        Payload active = fact(namespace, device, FEATURES_GET, FEATURES_ACTIVE);
        Attribute bits = active == null ? null : active.attributes().find(BITSET_BITS);
        if (bits != null) {
            for (Attribute bit : bits.payload().attributes()) {
                Attribute name = bit.payload().attributes().find(BIT_NAME);
                if (name != null && name.payload().string().equals(feature)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static @Nullable Payload fact(@Nullable Path namespace, String device, int command, int wanted)
            throws NetlinkException {
        try (var route = NetlinkConnection.open(Protocol.ROUTE, namespace);
                var generic = NetlinkConnection.open(Protocol.GENERIC, namespace)) {
            Optional<Link> link = new Links(route).byName(device);
            return link.isEmpty() ? null : fact(generic, link.get().index(), command, wanted);
        } catch (NetlinkException e) {
            if (e.refusal()) {
                return null;
            }
            throw e;
        }
    }

    private static Payload fact(NetlinkConnection generic, int index, int command, int wanted) throws NetlinkException {
        PayloadWriter lookUp = command(generic, CTRL_CMD_GETFAMILY);
        int name = lookUp.begin(CTRL_ATTR_FAMILY_NAME);
        lookUp.string("ethtool").end(name);
        int family = ask(generic, GENL_ID_CTRL, lookUp, CTRL_ATTR_FAMILY_ID, Short.BYTES)
                .u16(0);

        PayloadWriter query = command(generic, command);
        int header = query.begin(REQUEST_HEADER | Attribute.NESTED);
        int device = query.begin(HEADER_DEV_INDEX);
        query.u32(index).end(device).end(header);
        return ask(generic, family, query, wanted, Integer.BYTES);
    }

    private static PayloadWriter command(NetlinkConnection generic, int command) {
        return new PayloadWriter(generic.order()).u8(command).u8(1).u16(0);
    }

    private static Payload ask(NetlinkConnection generic, int family, PayloadWriter request, int wanted, int bytes)
            throws NetlinkException {
        for (Message answer :
                generic.request(new Message(family, 0, request.toPayload())).messages()) {
            Attribute attribute = answer.payload().attributes(HEADER_BYTES).find(wanted);
            if (attribute != null && attribute.payload().size() >= bytes) {
                return attribute.payload();
            }
        }
        throw new NetlinkException("the kernel's answer lacks what was asked for", Errno.EBADMSG);
    }
}
