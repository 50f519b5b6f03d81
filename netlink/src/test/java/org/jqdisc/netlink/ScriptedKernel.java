package org.jqdisc.netlink;

import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** A kernel of either byte order that gives each request the next of its prepared answers. */
final class ScriptedKernel implements Transport {
    static final int DATA = 36;

    final List<Message> requests = new ArrayList<>();
    int closes;

    private final ByteOrder order;
    private final Queue<List<List<Message>>> answers = new ArrayDeque<>();
    private final Queue<Payload> unread = new ArrayDeque<>();
    private int lastSequence;
    private Payload late;

    ScriptedKernel(ByteOrder order) {
        this.order = order;
    }

    static List<ByteOrder> byteOrders() {
        return List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN);
    }

    /** Prepares an answer of one datagram. */
    ScriptedKernel answers(Message... messages) {
        return answersInParts(List.of(List.of(messages)));
    }

    ScriptedKernel answersInParts(List<List<Message>> datagrams) {
        answers.add(datagrams);
        return this;
    }

    ScriptedKernel staysSilent() {
        return answersInParts(List.of());
    }

    /** Answers the last request only after the next one has been sent. */
    void answersLate(Message message) {
        late = new Frame(lastSequence, message).encode();
    }

    PayloadWriter writer() {
        return new PayloadWriter(order);
    }

    Message data(int value) {
        return data(value, 0);
    }

    Message data(int value, int flags) {
        return new Message(DATA, Flags.MULTI | flags, writer().u32(value).toPayload());
    }

    Message done(int flags) {
        return new Message(
                Acknowledgement.DONE, Flags.MULTI | flags, writer().u32(0).toPayload());
    }

    /** An acknowledgement that quotes only the request's header; {@code errno} 0 is consent. */
    Message verdict(int errno) {
        return new Message(Acknowledgement.ERROR, Flags.CAPPED, capped(errno).toPayload());
    }

    Message verdict(int errno, String text) {
        return new Message(
                Acknowledgement.ERROR,
                Flags.CAPPED | Flags.ACK_ATTRIBUTES,
                withText(capped(errno), text).toPayload());
    }

    static PayloadWriter withText(PayloadWriter verdict, String text) {
        int mark = verdict.begin(1);
        return verdict.string(text).end(mark);
    }

    private PayloadWriter capped(int errno) {
        return writer().u32(-errno).u32(1000).bytes(new byte[Message.HEADER_BYTES - Integer.BYTES]);
    }

    @Override
    public ByteOrder order() {
        return order;
    }

    @Override
    public void send(Payload datagram) throws NetlinkException {
        Frame request = Frame.split(datagram).get(0);
        requests.add(request.message());
        lastSequence = request.sequence();
        if (late != null) {
            unread.add(late);
            late = null;
        }
        for (List<Message> messages : answers.remove()) {
            PayloadWriter answer = writer();
            messages.forEach(message -> answer.bytes(new Frame(lastSequence, message).encode()));
            unread.add(answer.toPayload());
        }
    }

    @Override
    public Payload receive(int timeoutMillis) {
        return unread.poll();
    }

    @Override
    public void join(int group) {}

    @Override
    public void close() {
        closes++;
    }
}
