package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jqdisc.netlink.NativeMemory.struct;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Translates between the names of ipset's sets and the indexes by which a filter knows them. */
public final class IpSets implements AutoCloseable {
    /** Stands for no set. */
    public static final int IPSET_INVALID_ID = 0xFFFF;

    /** With the closing NUL. */
    public static final int IPSET_MAXNAMELEN = 32;

    private static final int AF_INET = 2;
    private static final int SOCK_DGRAM = 2;
    private static final int SOCK_CLOEXEC = 0x80000;
    private static final int SOL_IP = 0;
    private static final int SOL_SOCKET = 1;
    private static final int SO_NETNS_COOKIE = 71;
    private static final int SO_IP_SET = 83;
    private static final int IP_SET_OP_GET_BYNAME = 6;
    private static final int IP_SET_OP_GET_BYINDEX = 7;
    private static final int IP_SET_OP_VERSION = 0x100;

    /** Each question starts with an operation and the protocol's version. */
    private static final int HEADER_BYTES = 8;

    private final LibC libc;
    private final int socket;

    private IpSets(LibC libc, int socket) {
        this.libc = libc;
        this.socket = socket;
    }

    /** The sets of the connection's network namespace, which must be the calling thread's. */
    public static IpSets beside(NetlinkConnection connection) throws NetlinkException {
        long wanted = connection.namespaceCookie();
        LibC libc = LibC.get();
        int socket = libc.socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
        NetlinkException.check(socket, "cannot open a socket to ask ipset");
        byte[] cookie = new byte[Long.BYTES];
        libc.getsockopt(socket, SOL_SOCKET, SO_NETNS_COOKIE, cookie);
        if (Payload.wrap(cookie, ByteOrder.nativeOrder()).u64(0) != wanted) {
            libc.close(socket);
            throw new NetlinkException(
                    "the sets of another network namespace cannot be looked up; run it with \"ip netns exec\"",
                    Errno.EOPNOTSUPP);
        }
        return new IpSets(libc, socket);
    }

    /** Or {@link #IPSET_INVALID_ID}. */
    public int indexOf(String name) throws NetlinkException {
        Payload answer = lookUp(IP_SET_OP_GET_BYNAME, name.getBytes(UTF_8));
        return answer == null ? IPSET_INVALID_ID : answer.u16(0);
    }

    public @Nullable String nameOf(int index) throws NetlinkException {
        Payload answer =
                lookUp(IP_SET_OP_GET_BYINDEX, struct().u16(index).toPayload().toByteArray());
        return answer == null || answer.u8(0) == 0 ? null : answer.string();
    }

    @Override
    public void close() {
        libc.close(socket);
    }

    /** Null while ipset's module is not loaded, when there are no sets. */
    private @Nullable Payload lookUp(int operation, byte[] nameOrIndex) throws NetlinkException {
        try {
            long version = ask(struct().u32(IP_SET_OP_VERSION).u32(0)).u32(Integer.BYTES);
            return ask(struct().u32(operation).u32(version).bytes(Arrays.copyOf(nameOrIndex, IPSET_MAXNAMELEN)))
                    .slice(HEADER_BYTES);
        } catch (NetlinkException e) {
            if (e.errno() == Errno.ENOPROTOOPT) {
                return null;
            }
            throw e;
        }
    }

    private Payload ask(PayloadWriter question) throws NetlinkException {
        try (var memory = new NativeMemory()) {
            long value = memory.copyOf(question);
            long size = memory.copyOf(struct().u32(question.size()));
            int result = NativeLibrary.C.callOrErrno("getsockopt", socket, SOL_IP, SO_IP_SET, value, size);
            if (result < 0) {
                throw new NetlinkException(-result, null, NetlinkException.NO_OFFSET);
            }
            return NativeMemory.read(value, question.size());
        }
    }
}
