package org.jqdisc.internal.monitor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** A file of netlink messages, one after the other as they came from the kernel, such as rtmon writes. */
public final class Recording {
    private static final int MAX_MESSAGE_BYTES = 1 << 20;

    private final InputStream in;
    private long position;

    public Recording(InputStream in) {
        this.in = in;
    }

    /** Returns null at the end. */
    public @Nullable Message next() throws IOException {
        byte[] start = in.readNBytes(Message.HEADER_BYTES);
        if (start.length == 0) {
            return null;
        }
        Payload header = Payload.of(start, ByteOrder.nativeOrder());
        long length = start.length < Message.HEADER_BYTES ? Message.HEADER_BYTES : header.u32(0);
        if (length < Message.HEADER_BYTES || length > MAX_MESSAGE_BYTES) {
            throw new IOException("byte " + position + " does not start a netlink message of at most 1 MiB; "
                    + "give a file that was recorded from a netlink socket on this kind of machine");
        }
        byte[] body = in.readNBytes((int) length - Message.HEADER_BYTES);
        if (start.length + body.length < length) {
            throw new IOException("it ends inside the message at byte " + position + "; record it again");
        }
        position += length + in.readNBytes((int) (-length & 3)).length;
        return new Message(header.u16(4), header.u16(6), Payload.of(body, header.order()));
    }
}
