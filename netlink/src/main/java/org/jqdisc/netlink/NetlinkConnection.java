package org.jqdisc.netlink;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A conversation with the kernel's routing subsystem, in the network namespace where it was opened.
 *
 * <p>Any thread may call any method. Exchanges take turns, and a failed one leaves the connection usable. A connection
 * that has {@linkplain #subscribe subscribed} carries only events: a flood of them could crowd out a reply, so requests
 * need a second connection.
 */
public final class NetlinkConnection implements AutoCloseable {
    private static final int REPLY_TIMEOUT_SECONDS = 10;
    private static final int DUMP_ATTEMPTS = 5;

    /** How long a wait for events goes on before it looks for an interrupt or a close. */
    private static final int EVENT_SLICE_MILLIS = 100;

    /** Lower message types belong to netlink itself. */
    private static final int FIRST_DATA_TYPE = 0x10;

    private final Transport transport;
    private volatile boolean closed;

    // The lock guards the transport and the fields below it.
    private final Object lock = new Object();
    private int sequence;
    private boolean exchanging;
    private boolean answerUnread;
    private boolean subscribed;
    private boolean released;

    private NetlinkConnection(Transport transport) {
        this.transport = transport;
    }

    /** Connects to the calling thread's network namespace. */
    public static NetlinkConnection open() throws NetlinkException {
        return open(Protocol.ROUTE, null);
    }

    /** Connects to the network namespace of a file such as {@code /run/netns/a}. No thread of the caller's enters it. */
    public static NetlinkConnection openIn(Path namespaceFile) throws NetlinkException {
        return open(Protocol.ROUTE, namespaceFile);
    }

    /** Connects to a new, empty network namespace, which ends with the connection. That takes CAP_SYS_ADMIN. */
    public static NetlinkConnection openInNewNamespace() throws NetlinkException {
        return over(new SocketTransport(NamespaceVisit.openSocketInNew(Protocol.ROUTE)));
    }

    static NetlinkConnection open(Protocol protocol, @Nullable Path namespaceFile) throws NetlinkException {
        return over(new SocketTransport(
                namespaceFile == null
                        ? NativeSocket.open(protocol)
                        : NamespaceVisit.openSocket(protocol, namespaceFile)));
    }

    /** Connects to whatever is behind {@code transport}, which is closed with the connection. */
    public static NetlinkConnection over(Transport transport) {
        return new NetlinkConnection(transport);
    }

    /** The byte order in which requests must be written. */
    public ByteOrder order() {
        return transport.order();
    }

    /** A number that no other network namespace has had since boot, or 0 before Linux 5.14. */
    public long namespaceCookie() throws NetlinkException {
        synchronized (lock) {
            requireIdle();
            return transport.namespaceCookie();
        }
    }

    /** Sends a request, adding {@link Flags#REQUEST} and {@link Flags#ACK}, and waits for the kernel's verdict. */
    public Reply request(Message request) throws NetlinkException {
        var collector = new Collector();
        Outcome outcome = exchange(request, Flags.ACK, collector);
        return new Reply(collector.messages, outcome.warning());
    }

    /** Reads a whole listing, adding {@link Flags#DUMP}, and starts over a few times if it changes meanwhile. */
    public Dump dump(Message request) throws NetlinkException {
        for (int attempt = 1; ; attempt++) {
            var collector = new Collector();
            boolean consistent = dump(request, collector);
            if (consistent || attempt == DUMP_ATTEMPTS) {
                return new Dump(collector.messages, consistent);
            }
        }
    }

    /**
     * Hands over a listing entry by entry without holding it in memory, and so cannot start over.
     *
     * @return whether the listing was {@linkplain Dump#consistent() consistent}
     */
    public boolean dump(Message request, MessageHandler handler) throws NetlinkException {
        return exchange(request, Flags.DUMP, handler).consistent();
    }

    /** Joins a multicast group, given by its number ({@code RTNLGRP_*}), not as a mask. */
    public void subscribe(int group) throws NetlinkException {
        synchronized (lock) {
            requireIdle();
            transport.join(group);
            subscribed = true;
        }
    }

    /** Waits for events. Interrupting the thread or closing the connection ends the wait with an exception. */
    public Events receiveEvents() throws NetlinkException {
        return receiveEvents(Duration.ofNanos(Long.MAX_VALUE));
    }

    /** Waits for events, and returns none if the time runs out first. */
    public Events receiveEvents(Duration timeout) throws NetlinkException {
        long start = System.nanoTime();
        long total = Math.max(0, TimeUnit.MILLISECONDS.convert(timeout));
        long left = total;
        do {
            if (Thread.currentThread().isInterrupted()) {
                throw new NetlinkException("interrupted while waiting for the kernel's events", Errno.EINTR);
            }
            Events events = pollEvents((int) Math.min(left, EVENT_SLICE_MILLIS));
            if (events != null) {
                return events;
            }
            left = total - millisSince(start);
        } while (left > 0);
        return new Events(List.of(), false);
    }

    /** Lets an exchange under way finish, then releases the socket. Closing twice is harmless. */
    @Override
    public void close() {
        closed = true;
        synchronized (lock) {
            if (!released) {
                released = true;
                transport.close();
            }
        }
    }

    int deviceIndex(byte[] name) throws NetlinkException {
        synchronized (lock) {
            requireIdle();
            return transport.deviceIndex(name);
        }
    }

    private Outcome exchange(Message request, int flags, MessageHandler handler) throws NetlinkException {
        if (!request.payload().order().equals(order())) {
            throw new IllegalArgumentException("the request is not in the kernel's byte order, " + order());
        }
        var flagged = new Message(request.type(), request.flags() | Flags.REQUEST | flags, request.payload());
        synchronized (lock) {
            requireIdle();
            if (subscribed) {
                throw new IllegalStateException("this connection carries events; open another for requests");
            }
            exchanging = true;
            try {
                discardUnreadAnswer();
                answerUnread = true;
                transport.send(new Frame(++sequence, flagged).encode());
                return readAnswer(handler);
            } finally {
                exchanging = false;
            }
        }
    }

    /** The kernel starts no new dump until an abandoned one has been read to its end. */
    private void discardUnreadAnswer() throws NetlinkException {
        while (answerUnread) {
            answerUnread = transport.receive(0) != null;
        }
    }

    private Outcome readAnswer(MessageHandler handler) throws NetlinkException {
        boolean consistent = true;
        while (true) {
            for (Frame frame : Frame.split(receiveInTime())) {
                if (frame.sequence() != sequence) {
                    continue; // The late answer to an exchange that failed.
                }
                Message message = frame.message();
                consistent &= !message.has(Flags.DUMP_INTERRUPTED);
                if (Acknowledgement.is(message)) {
                    answerUnread = false;
                    return new Outcome(consistent, Acknowledgement.check(message));
                }
                if (message.type() >= FIRST_DATA_TYPE) {
                    handler.handle(message);
                }
            }
        }
    }

    private Payload receiveInTime() throws NetlinkException {
        if (released) {
            throw closedException();
        }
        Payload datagram = transport.receive(REPLY_TIMEOUT_SECONDS * 1000);
        if (datagram == null) {
            throw new NetlinkException(
                    "the kernel did not answer within " + REPLY_TIMEOUT_SECONDS + " seconds", Errno.ETIMEDOUT);
        }
        return datagram;
    }

    private @Nullable Events pollEvents(int timeoutMillis) throws NetlinkException {
        Payload datagram;
        synchronized (lock) {
            requireIdle();
            if (!subscribed) {
                throw new IllegalStateException("subscribe to a group before waiting for events");
            }
            try {
                datagram = transport.receive(timeoutMillis);
            } catch (NetlinkException e) {
                if (e.errno() == Errno.ENOBUFS) {
                    return new Events(List.of(), true);
                }
                throw e;
            }
        }
        if (datagram == null) {
            return null;
        }
        List<Message> messages = new ArrayList<>();
        for (Frame frame : Frame.split(datagram)) {
            if (frame.message().type() >= FIRST_DATA_TYPE) {
                messages.add(frame.message());
            }
        }
        return messages.isEmpty() ? null : new Events(messages, false);
    }

    private void requireIdle() throws NetlinkException {
        if (closed) {
            throw closedException();
        }
        if (exchanging) {
            throw new IllegalStateException("a dump's handler cannot use the connection that is dumping");
        }
    }

    private static NetlinkException closedException() {
        return new NetlinkException("the netlink connection is closed", Errno.EBADF);
    }

    static long millisSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1_000_000;
    }

    private record Outcome(boolean consistent, @Nullable String warning) {}

    private static final class Collector implements MessageHandler {
        final List<Message> messages = new ArrayList<>();

        @Override
        public void handle(Message message) {
            messages.add(message);
        }
    }
}
