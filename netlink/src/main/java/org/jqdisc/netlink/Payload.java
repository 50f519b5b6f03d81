package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable run of bytes that knows its byte order. Slices share their bytes. A read beyond {@link #size()} throws
 * {@link IndexOutOfBoundsException}, so check the size of what the kernel sent first.
 */
public final class Payload {
    private static final int ALIGNMENT = 4;

    private final byte[] bytes;
    private final int start;
    private final int size;
    private final ByteOrder order;

    private Payload(byte[] bytes, int start, int size, ByteOrder order) {
        this.bytes = bytes;
        this.start = start;
        this.size = size;
        this.order = order;
    }

    /** A payload that holds a copy of {@code bytes}. */
    public static Payload of(byte[] bytes, ByteOrder order) {
        return wrap(bytes.clone(), order);
    }

    /** Takes over {@code bytes}, which nobody may change afterwards. */
    static Payload wrap(byte[] bytes, ByteOrder order) {
        return new Payload(bytes, 0, bytes.length, order);
    }

    /** Rounds a length up to the boundary on which messages and attributes start. */
    static int aligned(int length) {
        return (length + ALIGNMENT - 1) & -ALIGNMENT;
    }

    public ByteOrder order() {
        return order;
    }

    public int size() {
        return size;
    }

    public int u8(int offset) {
        return (int) unsigned(offset, Byte.BYTES);
    }

    public int u16(int offset) {
        return (int) unsigned(offset, Short.BYTES);
    }

    public long u32(int offset) {
        return unsigned(offset, Integer.BYTES);
    }

    public int s32(int offset) {
        return (int) unsigned(offset, Integer.BYTES);
    }

    /** All 64 bits: a value of 2^63 or more comes out negative. */
    public long u64(int offset) {
        return unsigned(offset, Long.BYTES);
    }

    private long unsigned(int offset, int width) {
        int first = start + Objects.checkFromIndexSize(offset, width, size);
        boolean bigEndian = order.equals(ByteOrder.BIG_ENDIAN);
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = (value << Byte.SIZE) | (bytes[first + (bigEndian ? i : width - 1 - i)] & 0xff);
        }
        return value;
    }

    /** The UTF-8 text before the first NUL, or all of it when there is none. */
    public String string() {
        return new String(bytes, start, beforeNul(), UTF_8);
    }

    /** Like {@link #string()}, but loses no byte: see {@link DeviceNames}. */
    public String deviceName() {
        return DeviceNames.spell(Arrays.copyOfRange(bytes, start, start + beforeNul()));
    }

    private int beforeNul() {
        int length = 0;
        while (length < size && bytes[start + length] != 0) {
            length++;
        }
        return length;
    }

    /** Everything from {@code offset} on. */
    public Payload slice(int offset) {
        return slice(offset, size - offset);
    }

    public Payload slice(int offset, int length) {
        return new Payload(bytes, start + Objects.checkFromIndexSize(offset, length, size), length, order);
    }

    /** Where this slice starts in the payload that it was cut from. */
    public int offsetIn(Payload whole) {
        return start - whole.start;
    }

    /** These bytes, read as attributes. */
    public Attributes attributes() {
        return new Attributes(this);
    }

    /** The attributes that follow a struct of {@code offset} bytes and its padding; none if the payload ends first. */
    public Attributes attributes(int offset) {
        return new Attributes(slice(Math.min(aligned(offset), size)));
    }

    public byte[] toByteArray() {
        return Arrays.copyOfRange(bytes, start, start + size);
    }

    void copyTo(byte[] target, int offset) {
        System.arraycopy(bytes, start, target, offset, size);
    }

    /** Two lower-case digits a byte, with nothing between them. */
    public String hex() {
        return HexFormat.of().formatHex(bytes, start, start + size);
    }

    /** Payloads are equal when their bytes and their byte order are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Payload that
                && order.equals(that.order)
                && Arrays.equals(bytes, start, start + size, that.bytes, that.start, that.start + that.size);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toByteArray());
    }

    @Override
    public String toString() {
        return hex();
    }
}
