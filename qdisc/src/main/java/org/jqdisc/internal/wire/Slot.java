package org.jqdisc.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * The place of one integer.
 *
 * @param width in bytes; 0 for an attribute that counts by being there
 * @param mask the bits that are this slot's, or 0 for all of them
 * @param condition another slot, without whose being set this one means nothing
 */
public record Slot(
        Block block,
        int offset,
        int width,
        boolean signed,
        long mask,
        @Nullable Slot condition) {
    Slot(Block block, int offset, int width, boolean signed, long mask) {
        this(block, offset, width, signed, mask, null);
    }

    /** The same slot, which reads as absent while {@code flag} is zero. */
    public Slot validIf(Slot flag) {
        return new Slot(block, offset, width, signed, mask, flag);
    }

    public Slot asSigned() {
        return new Slot(block, offset, width, true, mask, condition);
    }

    /** The part of this integer that {@code bits} selects, counted from their lowest. */
    public Slot bits(long bits) {
        return new Slot(block, offset, width, false, bits, condition);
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
}
