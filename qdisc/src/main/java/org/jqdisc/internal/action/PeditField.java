package org.jqdisc.internal.action;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.SingleAddress;
import org.jspecify.annotations.Nullable;

/**
 * Bytes of a header that pedit can be told to change.
 *
 * @param size in bytes
 * @param usualBits the bits of a number that change unless retain names others
 * @param bitsEarlier how far the field starts before its offset
 * @param address the sort of address that it holds, or null for a number
 */
record PeditField(
        String keyword,
        int offset,
        int size,
        long usualBits,
        int bitsEarlier,
        @Nullable Address address) {
    static PeditField u8(String keyword, int offset) {
        return new PeditField(keyword, offset, Byte.BYTES, 0xFF, 0, null);
    }

    static PeditField u16(String keyword, int offset) {
        return new PeditField(keyword, offset, Short.BYTES, Numbers.MAX_U16, 0, null);
    }

    static PeditField u32(String keyword, int offset) {
        return new PeditField(keyword, offset, Integer.BYTES, Numbers.MAX_U32, 0, null);
    }

    static PeditField address(String keyword, int offset, Address sort) {
        return new PeditField(keyword, offset, sort.size(), Numbers.MAX_U32, 0, sort);
    }

    PeditField only(long bits) {
        return new PeditField(keyword, offset, size, bits, bitsEarlier, address);
    }

    PeditField earlierBy(int bits) {
        return new PeditField(keyword, offset, size, usualBits, bits, address);
    }

    /** Whether it takes several keys to change it. */
    boolean isLong() {
        return size > Integer.BYTES;
    }

    /** The offset of the word in which it starts. */
    int wordOffset() {
        return offset & -Integer.BYTES;
    }

    /** The words that a long one lies in. */
    int wordCount() {
        return (offset - wordOffset() + size + Integer.BYTES - 1) / Integer.BYTES;
    }

    /** For a field within one word, the bits of that word that come after it. */
    int shift() {
        return Byte.SIZE * (wordOffset() + Integer.BYTES - offset - size) + bitsEarlier;
    }

    long greatest() {
        return Numbers.MAX_U32 >>> (Byte.SIZE * Math.max(0, Integer.BYTES - size));
    }

    /** The keys that put these bytes in a long field, or add them to it. */
    List<PeditKey> keys(PeditHeader header, boolean adds, byte[] value) {
        int start = offset - wordOffset();
        ByteBuffer values = ByteBuffer.allocate(wordCount() * Integer.BYTES).put(start, value);
        ByteBuffer changed = ByteBuffer.allocate(values.capacity())
                .put(start, SingleAddress.of(value).mask());
        List<PeditKey> keys = new ArrayList<>();
        for (int at = 0; at < values.capacity(); at += Integer.BYTES) {
            keys.add(new PeditKey(
                    header,
                    wordOffset() + at,
                    adds,
                    values.getInt(at),
                    ~changed.getInt(at),
                    PeditKey.Indirection.NONE));
        }
        return keys;
    }

    /** The bytes that the first of these keys have in the place of a long field. */
    byte[] valueIn(List<PeditKey> keys) {
        ByteBuffer words = ByteBuffer.allocate(wordCount() * Integer.BYTES);
        for (PeditKey key : keys.subList(0, wordCount())) {
            words.putInt(key.value());
        }
        return Arrays.copyOfRange(words.array(), offset - wordOffset(), offset - wordOffset() + size);
    }
}
