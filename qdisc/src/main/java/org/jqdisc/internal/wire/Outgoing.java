package org.jqdisc.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** A payload being filled in, slot by slot and in any order. A block is sent once something is put in it. */
public final class Outgoing {
    private final Layout layout;
    private final ByteOrder order;
    private final Map<Block, ByteBuffer> blocks = new LinkedHashMap<>();

    public Outgoing(Layout layout, ByteOrder order) {
        this.layout = layout;
        this.order = order;
    }

    /** A writer for a table or list to {@linkplain #put(Block, Payload) put} in a block. */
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
        ByteBuffer bytes = bytesOf(slot.block(), at + slot.width());
        long bits = number << slot.shift();
        long kept = slot.mask() == 0 ? 0 : ~slot.mask();
        switch (slot.width()) {
            case Byte.BYTES -> bytes.put(at, (byte) ((bytes.get(at) & kept) | bits));
            case Short.BYTES -> bytes.putShort(at, (short) ((bytes.getShort(at) & kept) | bits));
            case Integer.BYTES -> bytes.putInt(at, (int) ((bytes.getInt(at) & kept) | bits));
            case Long.BYTES -> bytes.putLong(at, (bytes.getLong(at) & kept) | bits);
            default -> {}
        }
    }

    public void put(Block block, Payload content) {
        bytesOf(block, content.size()).put(0, content.toByteArray());
    }

    /** Sends {@code block} even if it stays all zeros. */
    public void include(Block block) {
        bytesOf(block, 0);
    }

    /** Writes the payload as an attribute. A bare struct that nothing was put in is left out. */
    public void writeTo(PayloadWriter message, int type) {
        if (blocks.isEmpty() && !layout.hasAttributes()) {
            return;
        }
        int mark = message.begin(layout.flaggedAsNested() ? type | Attribute.NESTED : type);
        message.bytes(bytesOf(Block.HEADER, 0).array());
        writeAttributes(message, null);
        message.end(mark);
    }

    private void writeAttributes(PayloadWriter message, @Nullable Block parent) {
        for (Block block : childrenOf(parent)) {
            int mark = message.align().begin(block.typeWithFlags());
            message.bytes(bytesOf(block, 0).array());
            writeAttributes(message, block);
            message.end(mark);
        }
    }

    private List<Block> childrenOf(@Nullable Block parent) {
        List<Block> children = new ArrayList<>();
        for (Block block : blocks.keySet()) {
            if (block != Block.HEADER && block.parent() == parent) {
                int at = children.size();
                while (parent == null && at > 0 && rank(children.get(at - 1)) > rank(block)) {
                    at--;
                }
                children.add(at, block);
            }
        }
        return children;
    }

    private int rank(Block block) {
        int rank = layout.sendOrder().indexOf(block.type());
        return rank < 0 ? Integer.MAX_VALUE : rank;
    }

    private ByteBuffer bytesOf(Block block, int leastSize) {
        ByteBuffer bytes = blocks.get(block);
        if (bytes == null) {
            Block parent = block.parent();
            if (parent != null) {
                include(parent);
            }
            int size = block == Block.HEADER ? layout.headerSize() : block.size();
            bytes = ByteBuffer.allocate(Math.max(size, leastSize)).order(order);
            blocks.put(block, bytes);
        }
        return bytes;
    }
}
