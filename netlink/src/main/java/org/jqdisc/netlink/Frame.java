package org.jqdisc.netlink;

import java.util.ArrayList;
import java.util.List;

/** A message as it travels, under the sequence number that ties a reply to its request. */
public record Frame(int sequence, Message message) {
    private static final int TYPE = 4;
    private static final int FLAGS = 6;
    private static final int SEQUENCE = 8;

    /** Splits a datagram into its messages. */
    public static List<Frame> split(Payload datagram) throws NetlinkException {
        List<Frame> frames = new ArrayList<>();
        int offset = 0;
        while (offset < datagram.size()) {
            int left = datagram.size() - offset;
            int length = left < Message.HEADER_BYTES ? 0 : datagram.s32(offset);
            if (length < Message.HEADER_BYTES || length > left) {
                throw new NetlinkException(
                        "the kernel's reply is malformed at byte " + offset + " of " + datagram.size(), Errno.EBADMSG);
            }
            Payload frame = datagram.slice(offset, length);
            var message = new Message(frame.u16(TYPE), frame.u16(FLAGS), frame.slice(Message.HEADER_BYTES));
            frames.add(new Frame(frame.s32(SEQUENCE), message));
            offset += Payload.aligned(length);
        }
        return frames;
    }

    /** The header, the payload and its padding. The port is left 0, for the kernel knows the sender. */
    public Payload encode() {
        Payload payload = message.payload();
        return new PayloadWriter(payload.order())
                .u32(Message.HEADER_BYTES + payload.size())
                .u16(message.type())
                .u16(message.flags())
                .u32(sequence)
                .u32(0)
                .bytes(payload)
                .align()
                .toPayload();
    }
}
