package org.jqdisc.netlink;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Carries whole datagrams to and from a kernel, real or scripted. Only one thread at a time uses it. */
public interface Transport extends AutoCloseable {
    /** The byte order of the kernel at the other end. */
    ByteOrder order();

    void send(Payload datagram) throws NetlinkException;

    /**
     * The kernel's next datagram, or null if none arrives in time.
     *
     * @throws NetlinkException with {@link Errno#ENOBUFS} if the kernel had to drop some; later ones can still be read
     */
    @Nullable
    Payload receive(int timeoutMillis) throws NetlinkException;

    /** Asks for the notifications of a multicast group. */
    void join(int group) throws NetlinkException;

    /** A short cut to the index of a device whose name is under 16 bytes and has no colon; 0 if it finds none. */
    default int deviceIndex(byte[] name) {
        return 0;
    }

    /** A number that no other network namespace has had since boot, or 0 if it is not known. */
    default long namespaceCookie() {
        return 0;
    }

    @Override
    void close();
}
