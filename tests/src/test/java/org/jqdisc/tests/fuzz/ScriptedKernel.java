package org.jqdisc.tests.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Frame;
import org.jqdisc.netlink.Links;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.netlink.Transport;

/**
 * A kernel with the devices d0 and d1. It answers with the script, a datagram that may be any bytes, and then consents.
 * Without a script it lists nothing, and echoes a request that asks for that.
 */
final class ScriptedKernel implements Transport {
    static final int ERROR = 2;
    static final int DONE = 3;
    static final int D0 = 1;

    private static final List<String> DEVICES = List.of("d0", "d1");
    private static final int GET_LINK = 18;
    private static final int LINK_HEADER_BYTES = 16;
    private static final int LINK_NAME = 3;

    private final ByteOrder order;
    private final byte[] script;
    private final List<Message> alterations;
    private final Deque<Payload> unread = new ArrayDeque<>();
    private boolean subscribed;

    /** Each request that would change something is added to {@code alterations}. */
    ScriptedKernel(ByteOrder order, byte[] script, List<Message> alterations) {
        this.order = order;
        this.script = script;
        this.alterations = alterations;
    }

    static PayloadWriter put(PayloadWriter writer, int type, Consumer<PayloadWriter> content) {
        int mark = writer.begin(type);
        content.accept(writer);
        return writer.end(mark);
    }

    static Message link(int index, String name, ByteOrder order) {
        PayloadWriter link = new PayloadWriter(order).u16(0).u16(1).u32(index).u64(0);
        put(link, LINK_NAME, value -> value.string(name));
        put(link, 4, mtu -> mtu.u32(1500));
        put(link, 13, queueLength -> queueLength.u32(1000));
        return new Message(Links.NEW, 0, link.toPayload());
    }

    @Override
    public ByteOrder order() {
        return order;
    }

    @Override
    public void send(Payload datagram) throws NetlinkException {
        Frame frame = Frame.split(datagram).get(0);
        Message request = frame.message();
        // Of each four types of rtnetlink, the third asks.
        boolean asks = request.type() % 4 == 2;
        boolean isDump = asks && request.has(Flags.DUMP);
        if (!asks) {
            alterations.add(request);
        }
        List<Message> answers = request.type() == GET_LINK ? links(request, isDump) : List.of();
        if (request.has(Flags.ECHO) && script.length == 0) {
            answers = List.of(new Message(request.type(), 0, request.payload()));
        }
        answers.forEach(answer -> unread.add(new Frame(frame.sequence(), answer).encode()));
        if (request.type() != GET_LINK || isDump) {
            unread.add(numbered(frame.sequence(), isDump));
        }
        Payload consent = new PayloadWriter(order).u32(0).toPayload();
        unread.add(new Frame(frame.sequence(), new Message(isDump ? DONE : ERROR, 0, consent)).encode());
    }

    @Override
    public Payload receive(int timeoutMillis) throws NetlinkException {
        if (subscribed && unread.isEmpty()) {
            throw new NetlinkException("the script has no more events", Errno.ENETDOWN);
        }
        return unread.poll();
    }

    @Override
    public void join(int group) {
        if (!subscribed) {
            unread.add(Payload.of(script, order));
        }
        subscribed = true;
    }

    @Override
    public void close() {}

    private List<Message> links(Message request, boolean isDump) {
        Attribute name = request.payload().attributes(LINK_HEADER_BYTES).find(LINK_NAME);
        List<Message> links = new ArrayList<>();
        for (int index = D0; index <= DEVICES.size(); index++) {
            String device = DEVICES.get(index - D0);
            if (isDump
                    || request.payload().s32(4) == index
                    || (name != null && name.payload().string().equals(device))) {
                links.add(link(index, device, order));
            }
        }
        return links;
    }

    /** The script as an answer to one request. Its refusals are not for dumps, which explain those afterwards. */
    private Payload numbered(int sequence, boolean isDump) {
        ByteBuffer bytes = ByteBuffer.wrap(script.clone()).order(order);
        for (int at = 0; at + Message.HEADER_BYTES <= script.length; ) {
            bytes.putInt(at + 8, isDump && bytes.getShort(at + 4) == ERROR ? 0 : sequence);
            at += (Math.max(Message.HEADER_BYTES, Math.min(bytes.getInt(at), script.length)) + 3) & ~3;
        }
        return Payload.of(bytes.array(), order);
    }
}
