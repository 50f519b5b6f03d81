package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Builds a {@link Payload}. A number must fit its field as either a signed or an unsigned value; one that does not is
 * refused with {@link IllegalArgumentException} rather than cut.
 */
public final class PayloadWriter {
    private static final int INITIAL_CAPACITY = 128;
    private static final int MAX_ATTRIBUTE_BYTES = 0xffff;

    private final ByteOrder order;
    private byte[] buffer = new byte[INITIAL_CAPACITY];
    private int size;

    public PayloadWriter(ByteOrder order) {
        this.order = order;
    }

    public ByteOrder order() {
        return order;
    }

    public int size() {
        return size;
    }

    public PayloadWriter u8(long value) {
        return number(value, Byte.BYTES);
    }

    public PayloadWriter u16(long value) {
        return number(value, Short.BYTES);
    }

    public PayloadWriter u32(long value) {
        return number(value, Integer.BYTES);
    }

    public PayloadWriter u64(long value) {
        return number(value, Long.BYTES);
    }

    public PayloadWriter bytes(byte[] bytes) {
        int offset = grow(bytes.length);
        System.arraycopy(bytes, 0, buffer, offset, bytes.length);
        return this;
    }

    public PayloadWriter bytes(Payload payload) {
        int offset = grow(payload.size());
        payload.copyTo(buffer, offset);
        return this;
    }

    /** Writes UTF-8 text and a closing NUL. */
    public PayloadWriter string(String text) {
        if (text.indexOf(0) >= 0) {
            throw new IllegalArgumentException("text for the kernel cannot contain a NUL character");
        }
        return bytes(text.getBytes(UTF_8)).u8(0);
    }

    /** Pads with zeros to a multiple of four bytes. */
    public PayloadWriter align() {
        grow(Payload.aligned(size) - size);
        return this;
    }

    /**
     * Opens an attribute, whose value is whatever is written until {@link #end}. Attributes may nest.
     *
     * @param type its number, plus {@link Attribute#NESTED} where the kernel wants that flag
     * @return the mark to pass to {@link #end}
     */
    public int begin(int type) {
        int mark = align().size;
        u16(0).u16(type);
        return mark;
    }

    /** Closes the attribute that {@link #begin} opened, and pads it. */
    public PayloadWriter end(int mark) {
        int length = size - mark;
        if (length > MAX_ATTRIBUTE_BYTES) {
            throw new IllegalArgumentException(
                    "a netlink attribute holds at most " + MAX_ATTRIBUTE_BYTES + " bytes, and this needs " + length);
        }
        put(mark, length, Short.BYTES);
        return align();
    }

    public Payload toPayload() {
        return Payload.wrap(Arrays.copyOf(buffer, size), order);
    }

    private PayloadWriter number(long value, int width) {
        int bits = width * Byte.SIZE;
        if (bits < Long.SIZE && (value >= 1L << bits || value < -(1L << (bits - 1)))) {
            throw new IllegalArgumentException(value + " does not fit in " + bits + " bits");
        }
        put(grow(width), value, width);
        return this;
    }

    private void put(int offset, long value, int width) {
        long rest = order.equals(ByteOrder.BIG_ENDIAN)
                ? Long.reverseBytes(value) >>> (Long.SIZE - width * Byte.SIZE)
                : value;
        for (int at = offset; at < offset + width; at++) {
            buffer[at] = (byte) rest;
            rest >>>= Byte.SIZE;
        }
    }

    /** Appends {@code count} zeros and returns where they start. */
    private int grow(int count) {
        int offset = size;
        size += count;
        if (size > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(size, 2 * buffer.length));
        }
        return offset;
    }
}
