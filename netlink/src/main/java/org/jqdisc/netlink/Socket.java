package org.jqdisc.netlink;

/** The system calls on an open netlink socket. As in the kernel, a failure is a negative error number. */
interface Socket {
    /** The size of {@code struct sockaddr_nl}. */
    int ADDRESS_BYTES = 12;

    int send(byte[] datagram);

    /** The size of the next datagram, which stays queued. Does not wait. */
    int peekSize();

    /** Takes the next datagram and returns its whole size, even if {@code buffer} is smaller. Does not wait. */
    int receive(byte[] buffer, byte[] senderAddress);

    /** Waits until there is something to read: 1 if so, 0 if the time ran out. */
    int poll(int timeoutMillis);

    int join(int group);

    /** The index of the device with this name, which is shorter than 16 bytes. */
    int deviceIndex(byte[] name);

    /** A number that no other network namespace has had since boot, or 0 if the kernel has none to give. */
    long namespaceCookie();

    void close();
}
