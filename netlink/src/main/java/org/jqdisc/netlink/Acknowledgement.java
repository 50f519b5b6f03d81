package org.jqdisc.netlink;

import org.jspecify.annotations.Nullable;

/** Reads the message that ends an exchange: an acknowledgement, a refusal, or the end of a dump. */
public final class Acknowledgement {
    static final int ERROR = 2;
    static final int DONE = 3;

    private static final int TEXT_ATTRIBUTE = 1;
    private static final int OFFSET_ATTRIBUTE = 2;

    private Acknowledgement() {}

    static boolean is(Message message) {
        return message.type() == ERROR || message.type() == DONE;
    }

    /** Throws the kernel's refusal, or else returns the warning that came with its consent, if any. */
    public static @Nullable String check(Message message) throws NetlinkException {
        Payload payload = message.payload();
        if (payload.size() < Integer.BYTES) {
            if (message.type() == DONE) {
                return null;
            }
            throw new NetlinkException("the kernel's acknowledgement is cut short", Errno.EBADMSG);
        }
        Attributes details = payload.attributes(detailsOffset(message));
        Attribute textAttribute = details.find(TEXT_ATTRIBUTE);
        String text = textAttribute == null || textAttribute.payload().string().isEmpty()
                ? null
                : textAttribute.payload().string();
        int status = payload.s32(0);
        if (status >= 0) {
            return text;
        }
        Attribute offset = details.find(OFFSET_ATTRIBUTE);
        if (offset == null || offset.payload().size() < Integer.BYTES) {
            throw new NetlinkException(-status, text, NetlinkException.NO_OFFSET);
        }
        throw new NetlinkException(-status, text, offset.payload().s32(0));
    }

    /** The details follow the status and, in an error, a quotation of the request or just of its header. */
    private static int detailsOffset(Message message) {
        Payload payload = message.payload();
        if (!message.has(Flags.ACK_ATTRIBUTES)) {
            return payload.size();
        }
        if (message.type() == DONE) {
            return Integer.BYTES;
        }
        int capped = Integer.BYTES + Message.HEADER_BYTES;
        if (message.has(Flags.CAPPED) || payload.size() < capped) {
            return capped;
        }
        return (int) Math.min(Integer.BYTES + payload.u32(Integer.BYTES), payload.size());
    }
}
