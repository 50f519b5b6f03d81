package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks up and adds network devices over a connection, and so in its namespace. Every call asks the kernel. */
public final class Links {
    public static final int NEW = 16;
    public static final int DELETE = 17;

    private static final int GET = 18;

    // struct ifinfomsg
    private static final int HEADER_BYTES = 16;
    private static final int HEADER_FAMILY = 0;
    private static final int HEADER_TYPE = 2;
    private static final int HEADER_INDEX = 4;

    private static final int AF_UNSPEC = 0;
    private static final int IFLA_IFNAME = 3;
    private static final int IFLA_MTU = 4;
    private static final int IFLA_TXQLEN = 13;
    private static final int IFLA_LINKINFO = 18;
    private static final int IFLA_EXT_MASK = 29;
    private static final int IFLA_NUM_TX_QUEUES = 31;
    private static final int IFLA_PROP_LIST = 52;
    private static final int IFLA_ALT_IFNAME = 53;
    private static final int IFLA_INFO_KIND = 1;
    private static final int IFLA_INFO_DATA = 2;
    private static final int VETH_INFO_PEER = 1;
    private static final int RTEXT_FILTER_SKIP_STATS = 1 << 3;

    private static final int MAX_NAME_BYTES = 15;
    private static final int MAX_ALTERNATIVE_NAME_BYTES = 127;

    private final NetlinkConnection connection;

    public Links(NetlinkConnection connection) {
        this.connection = connection;
    }

    /** The device with exactly this main or alternative name, as {@link DeviceNames} spells it or else as it stands. */
    public Optional<Link> byName(String name) throws NetlinkException {
        byte[] literal = name.getBytes(UTF_8);
        if (name.indexOf(0) >= 0 || !name.equals(new String(literal, UTF_8))) {
            return Optional.empty(); // The kernel would be asked for some other name.
        }
        byte[] unescaped = DeviceNames.bytes(name);
        Optional<Link> link = byName(unescaped);
        return link.isPresent() || Arrays.equals(unescaped, literal) ? link : byName(literal);
    }

    private Optional<Link> byName(byte[] name) throws NetlinkException {
        if (name.length == 0 || name.length > MAX_ALTERNATIVE_NAME_BYTES) {
            return Optional.empty();
        }
        PayloadWriter query = query(0);
        int mark = query.begin(name.length > MAX_NAME_BYTES ? IFLA_ALT_IFNAME : IFLA_IFNAME);
        return one(query.bytes(name).u8(0).end(mark));
    }

    /** The index of the device that {@link #byName} finds, or 0. For most names this takes a single system call. */
    public int indexOf(String name) throws NetlinkException {
        int index = isPlain(name) ? connection.deviceIndex(name.getBytes(UTF_8)) : 0;
        if (index > 0) {
            return index;
        }
        Optional<Link> link = byName(name);
        return link.isPresent() ? link.get().index() : 0;
    }

    /** The short cut would cut a name off after 15 bytes or at a colon, and knows no escapes. */
    private static boolean isPlain(String name) {
        for (int at = 0; at < name.length(); at++) {
            char c = name.charAt(at);
            if (c <= ' ' || c > '~' || c == ':' || c == '\\') {
                return false;
            }
        }
        return !name.isEmpty() && name.length() <= MAX_NAME_BYTES;
    }

    public Optional<Link> byIndex(int index) throws NetlinkException {
        return index > 0 ? one(query(index)) : Optional.empty();
    }

    /** Every device, in the kernel's order. Those that come or go meanwhile may or may not be among them. */
    public List<Link> all() throws NetlinkException {
        return decodeAll(connection.dump(request(query(0))).messages());
    }

    /** Adds a veth that has the name, the MTU and the queues of {@code model}. */
    public void addVethLike(Link model) throws NetlinkException {
        var request = new PayloadWriter(connection.order()).bytes(new byte[HEADER_BYTES]);
        int name = request.begin(IFLA_IFNAME);
        request.bytes(DeviceNames.bytes(model.name())).u8(0).end(name);
        putNumber(IFLA_MTU, model.mtu(), request);
        putNumber(IFLA_TXQLEN, model.txQueueLength(), request);
        putNumber(IFLA_NUM_TX_QUEUES, model.txQueues(), request);
        int info = request.begin(IFLA_LINKINFO);
        int kind = request.begin(IFLA_INFO_KIND);
        int data = request.string("veth").end(kind).begin(IFLA_INFO_DATA);
        int peer = request.begin(VETH_INFO_PEER);
        // Left to itself, the kernel might give the peer the name of the next model.
        int peerName = request.bytes(new byte[HEADER_BYTES]).begin(IFLA_IFNAME);
        request.string("jqdisc-p%d").end(peerName).end(peer).end(data).end(info);
        connection.request(new Message(NEW, Flags.CREATE | Flags.EXCL, request.toPayload()));
    }

    private static void putNumber(int type, int number, PayloadWriter request) {
        int mark = request.begin(type);
        request.u32(number).end(mark);
    }

    /**
     * The device that a {@link #NEW} or {@link #DELETE} message is about. A bridge sends the same types when a port
     * joins or leaves it, but under its own address family; for those this is null.
     */
    public static @Nullable Link decode(Message message) {
        Payload payload = message.payload();
        Attributes attributes = payload.attributes(HEADER_BYTES);
        Attribute name = attributes.find(IFLA_IFNAME);
        if (name == null || payload.u8(HEADER_FAMILY) != AF_UNSPEC) {
            return null;
        }
        return new Link(
                payload.s32(HEADER_INDEX),
                name.payload().deviceName(),
                alternativeNames(attributes),
                number(attributes, IFLA_MTU),
                number(attributes, IFLA_TXQLEN),
                number(attributes, IFLA_NUM_TX_QUEUES),
                payload.u16(HEADER_TYPE));
    }

    private Optional<Link> one(PayloadWriter query) throws NetlinkException {
        try {
            List<Link> links = decodeAll(connection.request(request(query)).messages());
            return links.isEmpty() ? Optional.empty() : Optional.of(links.get(0));
        } catch (NetlinkException e) {
            if (e.errno() == Errno.ENODEV) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Any filter mask also makes the kernel size a dump's datagrams for its largest device, which it would else omit. */
    private PayloadWriter query(int index) {
        var query = new PayloadWriter(connection.order());
        query.u32(0).u32(index).u32(0).u32(0);
        int mark = query.begin(IFLA_EXT_MASK);
        return query.u32(RTEXT_FILTER_SKIP_STATS).end(mark);
    }

    private static Message request(PayloadWriter query) {
        return new Message(GET, 0, query.toPayload());
    }

    private static List<Link> decodeAll(List<Message> messages) {
        List<Link> links = new ArrayList<>();
        for (Message message : messages) {
            Link link = message.type() == NEW ? decode(message) : null;
            if (link != null) {
                links.add(link);
            }
        }
        return links;
    }

    private static List<String> alternativeNames(Attributes attributes) {
        List<String> names = new ArrayList<>();
        Attribute properties = attributes.find(IFLA_PROP_LIST);
        if (properties != null) {
            for (Attribute property : properties.payload().attributes()) {
                if (property.type() == IFLA_ALT_IFNAME) {
                    names.add(property.payload().deviceName());
                }
            }
        }
        return names;
    }

    private static int number(Attributes attributes, int type) {
        Attribute attribute = attributes.find(type);
        if (attribute == null || attribute.payload().size() < Integer.BYTES) {
            return 0;
        }
        return (int) Math.min(attribute.payload().u32(0), Integer.MAX_VALUE);
    }
}
