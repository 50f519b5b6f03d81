package org.jqdisc.netlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SocketTransportTest {
    private static final int MINUTE = 60_000;

    private final FakeSocket socket = new FakeSocket();
    private final SocketTransport transport = new SocketTransport(socket);

    @ParameterizedTest
    @ValueSource(ints = {16, 32_767, 32_768, 32_769, 70_000, 1 << 20})
    void aDatagramOfAnySizeArrivesWholeAndSurvivesTheNext(int size) throws Exception {
        Payload first = socket.queue(size, 0);
        Payload second = socket.queue(20, 0);

        assertThat(List.of(transport.receive(0), transport.receive(0))).containsExactly(first, second);
    }

    @Test
    void aListingInA70000ByteDatagramIsRead() throws Exception {
        var kernel = new ScriptedKernel(ByteOrder.nativeOrder());
        PayloadWriter datagram = kernel.writer();
        for (int entry = 1; entry < 3500; entry++) {
            datagram.bytes(new Frame(1, kernel.data(entry)).encode());
        }
        socket.queue(datagram.bytes(new Frame(1, kernel.done(0)).encode()).toPayload(), 0);

        Dump dump = NetlinkConnection.over(transport).dump(kernel.data(0));

        assertThat(datagram.size()).isEqualTo(70_000);
        assertThat(dump.messages()).hasSize(3499).endsWith(kernel.data(3499));
    }

    @Test
    void aDatagramThatOutgrewItsAnnouncedSizeIsNotParsed() {
        socket.queue(70_000, 0);
        socket.peekResults.add(100);

        assertThatThrownBy(() -> transport.receive(0)).hasMessage("a reply of 70000 bytes was cut off");
    }

    @Test
    void onlyTheKernelIsListenedTo() throws Exception {
        socket.queue(20, 4711);
        Payload genuine = socket.queue(24, 0);

        assertThat(transport.receive(MINUTE)).isEqualTo(genuine);
    }

    @Test
    void signalsEndNeitherASendNorAWait() throws Exception {
        Payload datagram = socket.queue(20, 0);
        socket.sendResults.add(-Errno.EINTR);
        socket.peekResults.addAll(List.of(-Errno.EAGAIN, -Errno.EINTR));
        socket.pollResults.add(-Errno.EINTR);

        transport.send(datagram);

        assertThat(socket.sent).containsExactly(datagram);
        assertThat(transport.receive(MINUTE)).isEqualTo(datagram);
    }

    @Test
    void aRequestWaitsTenSecondsAtMost() {
        var request = new Message(36, 0, Payload.of(new byte[0], transport.order()));

        assertThatThrownBy(() -> NetlinkConnection.over(transport).request(request))
                .hasMessage("the kernel did not answer within 10 seconds");
        assertThat(socket.waits).singleElement().matches(millis -> millis > 0 && millis <= 10_000);
    }

    @Test
    void anOverrunIsReportedAndLaterEventsStillArrive() throws Exception {
        Message event = new ScriptedKernel(transport.order()).data(1);
        socket.queue(new Frame(0, event).encode(), 0);
        socket.peekResults.add(-Errno.ENOBUFS);
        NetlinkConnection connection = NetlinkConnection.over(transport);
        connection.subscribe(4);

        assertThat(connection.receiveEvents(Duration.ZERO)).isEqualTo(new Events(List.of(), true));
        assertThat(connection.receiveEvents(Duration.ZERO)).isEqualTo(new Events(List.of(event), false));
    }

    @Test
    void aFailedCallNamesItsCause() {
        socket.sendResults.add(-Errno.EMSGSIZE);

        assertThatThrownBy(() -> transport.send(socket.queue(20, 0)))
                .hasMessage("cannot send to the kernel: Message too long");
    }

    /** Behaves as the system calls do, except where a result has been prepared for one. */
    private static final class FakeSocket implements Socket {
        final Queue<Integer> sendResults = new ArrayDeque<>();
        final Queue<Integer> peekResults = new ArrayDeque<>();
        final Queue<Integer> pollResults = new ArrayDeque<>();
        final List<Payload> sent = new ArrayList<>();
        final List<Integer> waits = new ArrayList<>();
        private final Queue<Datagram> queued = new ArrayDeque<>();

        private record Datagram(Payload bytes, int port) {}

        Payload queue(int size, int port) {
            byte[] noise = new byte[size];
            new Random(size).nextBytes(noise);
            return queue(Payload.of(noise, ByteOrder.nativeOrder()), port);
        }

        Payload queue(Payload datagram, int port) {
            queued.add(new Datagram(datagram, port));
            return datagram;
        }

        @Override
        public int send(byte[] datagram) {
            if (!sendResults.isEmpty()) {
                return sendResults.remove();
            }
            sent.add(Payload.of(datagram, ByteOrder.nativeOrder()));
            return datagram.length;
        }

        @Override
        public int peekSize() {
            if (!peekResults.isEmpty()) {
                return peekResults.remove();
            }
            return queued.isEmpty() ? -Errno.EAGAIN : queued.element().bytes().size();
        }

        @Override
        public int receive(byte[] buffer, byte[] senderAddress) {
            Datagram next = queued.remove();
            next.bytes().slice(0, Math.min(buffer.length, next.bytes().size())).copyTo(buffer, 0);
            ByteBuffer.wrap(senderAddress).order(ByteOrder.nativeOrder()).putInt(4, next.port());
            return next.bytes().size();
        }

        @Override
        public int poll(int timeoutMillis) {
            waits.add(timeoutMillis);
            return pollResults.isEmpty() ? Math.min(queued.size(), 1) : pollResults.remove();
        }

        @Override
        public int join(int group) {
            return 0;
        }

        @Override
        public int deviceIndex(byte[] name) {
            return -Errno.ENODEV;
        }

        @Override
        public long namespaceCookie() {
            return 0;
        }

        @Override
        public void close() {}
    }
}
