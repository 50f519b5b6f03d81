package org.jqdisc.netlink;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** The real kernel, which is made to refuse one of the requests that alter traffic control. */
public final class Refusing implements Transport {
    private static final List<Integer> ALTERING = List.of(36, 37, 40, 41, 44, 45);
    private static final int TYPE_OFFSET = 4;

    private final Transport kernel = new SocketTransport(NativeSocket.open(Protocol.ROUTE));
    private int stepsLeft = -1;

    public Refusing() throws NetlinkException {}

    /** The first is step 1. */
    public void refuseStep(int step) {
        stepsLeft = step;
    }

    public boolean hasRefused() {
        return stepsLeft <= 0;
    }

    @Override
    public void send(Payload datagram) throws NetlinkException {
        byte[] bytes = datagram.toByteArray();
        if (ALTERING.contains(datagram.u16(TYPE_OFFSET)) && --stepsLeft == 0) {
            Arrays.fill(bytes, TYPE_OFFSET, TYPE_OFFSET + Short.BYTES, (byte) 0x7F);
        }
        kernel.send(Payload.of(bytes, order()));
    }

    @Override
    public ByteOrder order() {
        return kernel.order();
    }

    @Override
    public Payload receive(int timeoutMillis) throws NetlinkException {
        return kernel.receive(timeoutMillis);
    }

    @Override
    public void join(int group) throws NetlinkException {
        kernel.join(group);
    }

    @Override
    public int deviceIndex(byte[] name) {
        return kernel.deviceIndex(name);
    }

    @Override
    public long namespaceCookie() {
        return kernel.namespaceCookie();
    }

    @Override
    public void close() {
        kernel.close();
    }
}
