package org.jqdisc.netlink;

import java.nio.ByteOrder;
import java.util.Arrays;

/** A real netlink socket. */
final class NativeSocket implements Socket {
    private static final int AF_NETLINK = 16;
    private static final int SOCK_RAW = 3;
    private static final int SOCK_CLOEXEC = 0x80000;

    private static final int SOL_SOCKET = 1;
    private static final int SO_RCVBUF = 8;
    private static final int SO_NETNS_COOKIE = 71;
    private static final int SOL_NETLINK = 270;
    private static final int NETLINK_ADD_MEMBERSHIP = 1;
    private static final int NETLINK_CAP_ACK = 10;
    private static final int NETLINK_EXT_ACK = 11;

    private static final int MSG_PEEK = 0x02;
    private static final int MSG_TRUNC = 0x20;
    private static final int MSG_DONTWAIT = 0x40;
    private static final int POLLIN = 1;

    private static final int SIOCGIFINDEX = 0x8933;
    private static final int IFREQ_BYTES = 40;
    private static final int IFREQ_INDEX = 16;

    /** Room for a burst of events. The kernel grants at most {@code net.core.rmem_max}. */
    private static final int EVENT_BUFFER_BYTES = 1 << 20;

    private final LibC libc;
    private final int descriptor;

    private NativeSocket(LibC libc, int descriptor) {
        this.libc = libc;
        this.descriptor = descriptor;
    }

    /** Opens a socket, which belongs for good to the calling thread's network namespace. */
    static NativeSocket open(Protocol protocol) throws NetlinkException {
        LibC libc = LibC.get();
        int descriptor = libc.socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, protocol.number);
        NetlinkException.check(descriptor, "cannot open a netlink socket");
        Payload anyPort = struct().u16(AF_NETLINK).u16(0).u32(0).u32(0).toPayload();
        int bound = libc.bind(descriptor, anyPort.toByteArray());
        if (bound < 0) {
            libc.close(descriptor);
            NetlinkException.check(bound, "cannot bind a netlink socket");
        }
        // A kernel without these two merely explains less, and quotes more of a refused request.
        var socket = new NativeSocket(libc, descriptor);
        socket.setOption(SOL_NETLINK, NETLINK_EXT_ACK, 1);
        socket.setOption(SOL_NETLINK, NETLINK_CAP_ACK, 1);
        return socket;
    }

    @Override
    public int send(byte[] datagram) {
        return libc.send(descriptor, datagram);
    }

    @Override
    public int peekSize() {
        return libc.recvfrom(descriptor, new byte[1], MSG_PEEK | MSG_TRUNC | MSG_DONTWAIT, new byte[ADDRESS_BYTES]);
    }

    @Override
    public int receive(byte[] buffer, byte[] senderAddress) {
        return libc.recvfrom(descriptor, buffer, MSG_TRUNC | MSG_DONTWAIT, senderAddress);
    }

    @Override
    public int poll(int timeoutMillis) {
        Payload watched = struct().u32(descriptor).u16(POLLIN).u16(0).toPayload();
        return libc.poll(watched.toByteArray(), timeoutMillis);
    }

    @Override
    public int join(int group) {
        setOption(SOL_SOCKET, SO_RCVBUF, EVENT_BUFFER_BYTES);
        return setOption(SOL_NETLINK, NETLINK_ADD_MEMBERSHIP, group);
    }

    @Override
    public int deviceIndex(byte[] name) {
        byte[] request = Arrays.copyOf(name, IFREQ_BYTES);
        int result = libc.ioctl(descriptor, SIOCGIFINDEX, request);
        return result < 0
                ? result
                : Payload.wrap(request, ByteOrder.nativeOrder()).s32(IFREQ_INDEX);
    }

    @Override
    public long namespaceCookie() {
        byte[] cookie = new byte[Long.BYTES];
        int result = libc.getsockopt(descriptor, SOL_SOCKET, SO_NETNS_COOKIE, cookie);
        return result < 0 ? 0 : Payload.wrap(cookie, ByteOrder.nativeOrder()).u64(0);
    }

    @Override
    public void close() {
        libc.close(descriptor);
    }

    private int setOption(int level, int name, int value) {
        return libc.setsockopt(descriptor, level, name, value);
    }

    private static PayloadWriter struct() {
        return new PayloadWriter(ByteOrder.nativeOrder());
    }
}
