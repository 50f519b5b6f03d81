package org.jqdisc.netlink;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Turns a socket's system calls into whole datagrams from the kernel. A request and its answer cost three calls. */
final class SocketTransport implements Transport {
    /** The kernel fills each datagram of a dump up to the largest buffer that it was ever offered, and to this at most. */
    private static final int DUMP_BATCH_BYTES = 32 * 1024;

    private static final int ADDRESS_PORT = 4;
    private static final int KERNEL_PORT = 0;

    private final Socket socket;
    private int leastBufferBytes = DUMP_BATCH_BYTES;

    SocketTransport(Socket socket) {
        this.socket = socket;
    }

    @Override
    public ByteOrder order() {
        return ByteOrder.nativeOrder();
    }

    @Override
    public void send(Payload datagram) throws NetlinkException {
        byte[] bytes = datagram.toByteArray();
        int result;
        do {
            result = socket.send(bytes);
        } while (result == -Errno.EINTR);
        NetlinkException.check(result, "cannot send to the kernel");
    }

    @Override
    public @Nullable Payload receive(int timeoutMillis) throws NetlinkException {
        long start = System.nanoTime();
        while (true) {
            // The kernel has usually answered by the time that send returns, so read first and wait only if need be.
            Payload datagram = take();
            long left = timeoutMillis - NetlinkConnection.millisSince(start);
            if (datagram != null || left <= 0) {
                return datagram;
            }
            int ready = socket.poll((int) left);
            if (ready == 0) {
                return null;
            }
            succeeded(ready);
        }
    }

    /** The next queued datagram; null if there is none, a signal came first, or the kernel did not send it. */
    private @Nullable Payload take() throws NetlinkException {
        int expected = socket.peekSize();
        if (!succeeded(expected)) {
            return null;
        }
        byte[] buffer = new byte[Math.max(expected, leastBufferBytes)];
        byte[] sender = new byte[Socket.ADDRESS_BYTES];
        int size = socket.receive(buffer, sender);
        if (!succeeded(size) || Payload.wrap(sender, order()).s32(ADDRESS_PORT) != KERNEL_PORT) {
            return null;
        }
        if (size > buffer.length) {
            throw new NetlinkException("a reply of " + size + " bytes was cut off", Errno.EMSGSIZE);
        }
        leastBufferBytes = 0;
        return Payload.wrap(buffer, order()).slice(0, size);
    }

    /** False for a call that is worth another try. */
    private static boolean succeeded(int result) throws NetlinkException {
        if (result == -Errno.EAGAIN || result == -Errno.EINTR) {
            return false;
        }
        NetlinkException.check(result, "cannot read from the kernel");
        return true;
    }

    @Override
    public void join(int group) throws NetlinkException {
        NetlinkException.check(socket.join(group), "cannot subscribe to netlink group " + group);
    }

    @Override
    public int deviceIndex(byte[] name) {
        return Math.max(0, socket.deviceIndex(name));
    }

    @Override
    public long namespaceCookie() {
        return socket.namespaceCookie();
    }

    @Override
    public void close() {
        socket.close();
    }
}
