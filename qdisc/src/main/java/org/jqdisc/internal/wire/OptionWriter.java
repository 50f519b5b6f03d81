package org.jqdisc.internal.wire;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** A payload being filled in, slot by slot and in any order. An attribute is sent once something is put in it. */
public final class OptionWriter {
    private final Layout layout;
    private final ByteOrder order;
    private final boolean wantsTables;
    private final Part header;
    private boolean untouched = true;

    public OptionWriter(Layout layout, ByteOrder order) {
        this(layout, order, true);
    }

    /** A payload that is only checked or read back can do without the tables that derive from its other values. */
    public OptionWriter(Layout layout, ByteOrder order, boolean wantsTables) {
        this.layout = layout;
        this.order = order;
        this.wantsTables = wantsTables;
        this.header = new Part(AttributePath.HEADER, layout.headerSize());
    }

    public ByteOrder order() {
        return order;
    }

    public boolean wantsTables() {
        return wantsTables;
    }

    /** A writer for a table or list to {@linkplain #put(AttributePath, Payload) put} in an attribute. */
    public PayloadWriter newWriter() {
        return new PayloadWriter(order);
    }

    public void put(Slot slot, long number) {
        if (slot.width() < Long.BYTES && (number < slot.least() || number > slot.greatest())) {
            throw new IllegalArgumentException(
                    number + " does not fit the kernel's field; use " + slot.least() + " to " + slot.greatest());
        }
        if (slot.width() == 0 && number == 0) {
            return;
        }
        byte[] bytes = partAt(slot.path()).atLeast(slot.offset() + slot.width());
        boolean bigEndian = slot.bigEndian() || order.equals(ByteOrder.BIG_ENDIAN);
        long bits = number << slot.shift();
        long kept = slot.mask() == 0 ? 0 : ~slot.mask();
        for (int i = 0; i < slot.width(); i++) {
            int at = slot.offset() + (bigEndian ? slot.width() - 1 - i : i);
            int shift = i * Byte.SIZE;
            bytes[at] = (byte) ((bytes[at] & (kept >>> shift)) | (bits >>> shift));
        }
    }

    public void put(AttributePath path, Payload content) {
        put(path, content.toByteArray());
    }

    public void put(AttributePath path, byte[] content) {
        System.arraycopy(content, 0, partAt(path).atLeast(content.length), 0, content.length);
    }

    /** Sends {@code path} even if it stays all zeros. */
    public void include(AttributePath path) {
        partAt(path);
    }

    /** The payload by itself, or null for a bare struct that nothing was put in. */
    public @Nullable Payload toPayload() {
        PayloadWriter message = newWriter();
        writeTo(message, Rtnl.TCA_OPTIONS);
        Attribute whole = message.toPayload().attributes().find(Rtnl.TCA_OPTIONS);
        return whole == null ? null : whole.payload();
    }

    /** Writes the payload as an attribute. A bare struct that nothing was put in is left out. */
    public void writeTo(PayloadWriter message, int type) {
        if (untouched && !layout.hasAttributes()) {
            return;
        }
        int mark = message.begin(layout.flaggedAsNested() ? type | Attribute.NESTED : type);
        header.writeTo(message);
        message.end(mark);
    }

    private Part partAt(AttributePath path) {
        untouched = false;
        if (path == AttributePath.HEADER) {
            return header;
        }
        AttributePath parent = path.parent();
        List<Part> siblings = parent == null ? header.inner : partAt(parent).inner;
        for (int i = siblings.size() - 1; i >= 0; i--) {
            if (siblings.get(i).path == path) {
                return siblings.get(i);
            }
        }
        int at = siblings.size();
        boolean ranked = parent == null && !layout.sendOrder().isEmpty();
        while (ranked && at > 0 && rank(siblings.get(at - 1).path) > rank(path)) {
            at--;
        }
        var part = new Part(path, path.size());
        siblings.add(at, part);
        return part;
    }

    private int rank(AttributePath path) {
        int rank = layout.sendOrder().indexOf(path.type());
        return rank < 0 ? Integer.MAX_VALUE : rank;
    }

    /** The bytes of the header or of one attribute, and the attributes that follow them, in the order of sending. */
    private static final class Part {
        private final AttributePath path;
        private final List<Part> inner = new ArrayList<>();
        private byte[] bytes;

        Part(AttributePath path, int size) {
            this.path = path;
            this.bytes = new byte[size];
        }

        byte[] atLeast(int size) {
            if (bytes.length < size) {
                bytes = Arrays.copyOf(bytes, size);
            }
            return bytes;
        }

        void writeTo(PayloadWriter message) {
            message.bytes(bytes);
            for (int i = 0; i < inner.size(); i++) {
                int mark = message.begin(inner.get(i).path.typeWithFlags());
                inner.get(i).writeTo(message);
                message.end(mark);
            }
        }
    }
}
