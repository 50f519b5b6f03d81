package org.jqdisc.internal.wire;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The place of one integer.
 *
 * @param width in bytes; 0 for an attribute that counts by being there
 * @param bigEndian whether it is in network order, as a value from a packet is, whatever the host's order
 * @param mask the bits that are this slot's, or 0 for all of them
 * @param condition another slot, without whose being set this one means nothing
 */
public record Slot(
        AttributePath path,
        int offset,
        int width,
        boolean signed,
        boolean bigEndian,
        long mask,
        @Nullable Slot condition) {
    Slot(AttributePath path, int offset, int width) {
        this(path, offset, width, false, false, 0, null);
    }

    /** The same slot, which reads as absent while {@code flag} is zero. */
    public Slot validIf(Slot flag) {
        return new Slot(path, offset, width, signed, bigEndian, mask, flag);
    }

    public Slot asSigned() {
        return new Slot(path, offset, width, true, bigEndian, mask, condition);
    }

    public Slot inNetworkOrder() {
        return new Slot(path, offset, width, signed, true, mask, condition);
    }

    /** The same member of another element, where this slot is in the first of an array with this step in bytes. */
    public Slot inElement(int index, int step) {
        return new Slot(path, offset + index * step, width, signed, bigEndian, mask, condition);
    }

    /** The part of this integer that {@code bits} selects, counted from their lowest. */
    public Slot bits(long bits) {
        return new Slot(path, offset, width, false, bigEndian, bits, condition);
    }

    public long least() {
        return signed ? -1L << (width * Byte.SIZE - 1) : 0;
    }

    /** The greatest number that fits and that a signed {@code long} can hold. */
    public long greatest() {
        if (mask != 0) {
            return mask >>> shift();
        }
        if (signed || width == Long.BYTES) {
            return ~(-1L << (width * Byte.SIZE - 1));
        }
        return width == 0 ? 1 : ~(-1L << (width * Byte.SIZE));
    }

    int shift() {
        return mask == 0 ? 0 : Long.numberOfTrailingZeros(mask);
    }

    /** Turns the integer into what a host of this order reads in the slot, and back. */
    long inOrder(long number, ByteOrder order) {
        boolean swapped = bigEndian && order.equals(ByteOrder.LITTLE_ENDIAN);
        return swapped ? Long.reverseBytes(number) >>> (Long.SIZE - width * Byte.SIZE) : number;
    }
}
