package org.jqdisc.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** A payload being filled in, slot by slot and in any order. An attribute is sent once something is put in it. */
public final class OptionWriter {
    private final Layout layout;
    private final ByteOrder order;
    private final Map<AttributePath, ByteBuffer> written = new LinkedHashMap<>();

    private final boolean wantsTables;

    public OptionWriter(Layout layout, ByteOrder order) {
        this(layout, order, true);
    }

    /** A payload that is only checked or read back can do without the tables that derive from its other values. */
    public OptionWriter(Layout layout, ByteOrder order, boolean wantsTables) {
        this.layout = layout;
        this.order = order;
        this.wantsTables = wantsTables;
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
        int at = slot.offset();
        ByteBuffer bytes = bytesOf(slot.path(), at + slot.width());
        long bits = slot.inOrder(number << slot.shift(), order);
        long kept = slot.mask() == 0 ? 0 : ~slot.inOrder(slot.mask(), order);
        switch (slot.width()) {
            case Byte.BYTES -> bytes.put(at, (byte) ((bytes.get(at) & kept) | bits));
            case Short.BYTES -> bytes.putShort(at, (short) ((bytes.getShort(at) & kept) | bits));
            case Integer.BYTES -> bytes.putInt(at, (int) ((bytes.getInt(at) & kept) | bits));
            case Long.BYTES -> bytes.putLong(at, (bytes.getLong(at) & kept) | bits);
            default -> {}
        }
    }

    public void put(AttributePath path, Payload content) {
        bytesOf(path, content.size()).put(0, content.toByteArray());
    }

    /** Sends {@code path} even if it stays all zeros. */
    public void include(AttributePath path) {
        bytesOf(path, 0);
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
        if (written.isEmpty() && !layout.hasAttributes()) {
            return;
        }
        int mark = message.begin(layout.flaggedAsNested() ? type | Attribute.NESTED : type);
        message.bytes(bytesOf(AttributePath.HEADER, 0).array());
        writeAttributes(message, null);
        message.end(mark);
    }

    private void writeAttributes(PayloadWriter message, @Nullable AttributePath parent) {
        for (AttributePath path : childrenOf(parent)) {
            int mark = message.align().begin(path.typeWithFlags());
            message.bytes(bytesOf(path, 0).array());
            writeAttributes(message, path);
            message.end(mark);
        }
    }

    private List<AttributePath> childrenOf(@Nullable AttributePath parent) {
        List<AttributePath> children = new ArrayList<>();
        for (AttributePath path : written.keySet()) {
            if (path != AttributePath.HEADER && path.parent() == parent) {
                int at = children.size();
                while (parent == null && at > 0 && rank(children.get(at - 1)) > rank(path)) {
                    at--;
                }
                children.add(at, path);
            }
        }
        return children;
    }

    private int rank(AttributePath path) {
        int rank = layout.sendOrder().indexOf(path.type());
        return rank < 0 ? Integer.MAX_VALUE : rank;
    }

    private ByteBuffer bytesOf(AttributePath path, int leastSize) {
        ByteBuffer bytes = written.get(path);
        if (bytes == null) {
            AttributePath parent = path.parent();
            if (parent != null) {
                include(parent);
            }
            int size = path == AttributePath.HEADER ? layout.headerSize() : path.size();
            bytes = ByteBuffer.allocate(Math.max(size, leastSize)).order(order);
            written.put(path, bytes);
        } else if (bytes.capacity() < leastSize) {
            bytes = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), leastSize)).order(order);
            written.put(path, bytes);
        }
        return bytes;
    }
}
