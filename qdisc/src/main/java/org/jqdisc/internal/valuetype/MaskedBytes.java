package org.jqdisc.internal.valuetype;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes to look for in a packet, such as an address, with the bits of them that count. Immutable. */
public final class MaskedBytes {
    private final byte[] value;
    private final byte[] mask;

    /** The two must be equally long. */
    public MaskedBytes(byte[] value, byte[] mask) {
        this.value = value.clone();
        this.mask = mask.clone();
    }

    /** The first {@code length} bits count. */
    public static MaskedBytes prefix(byte[] value, int length) {
        Numbers.within("prefix length", length, 0, (long) value.length * Byte.SIZE);
        byte[] mask = new byte[value.length];
        for (int i = 0; i < mask.length; i++) {
            mask[i] = (byte) (0xFF00 >> Math.max(0, Math.min(Byte.SIZE, length - i * Byte.SIZE)));
        }
        return new MaskedBytes(value, mask);
    }

    /** In bytes. */
    public int size() {
        return value.length;
    }

    public byte[] value() {
        return value.clone();
    }

    public byte[] mask() {
        return mask.clone();
    }

    /** The number of leading bits that count, or -1 if the mask has gaps. */
    public int prefixLength() {
        int length = 0;
        for (byte bits : mask) {
            length += Integer.bitCount(bits & 0xFF);
        }
        return Arrays.equals(mask, prefix(value, length).mask) ? length : -1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MaskedBytes that && Arrays.equals(value, that.value) && Arrays.equals(mask, that.mask);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(value);
    }
}
