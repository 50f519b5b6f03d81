package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.HexBytes;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;

/**
 * One of the values between the colons of a tunnel's option. It is kept as the word that tc prints for it, which is empty
 * if it was left out.
 *
 * @param name its key in JSON
 * @param width in bytes, or 0 for any number of bytes
 * @param digits the fewest hexadecimal digits to print, or 0 if it is decimal
 * @param keptBits those that the kernel stores
 */
record TunnelPart(String name, int width, int digits, long keptBits) {
    /** Geneve counts its data in five bits, in words of four bytes. */
    private static final HexBytes DATA = new HexBytes(124);

    static TunnelPart hexadecimal(String name, int width, int digits) {
        return new TunnelPart(name, width, digits, allBits(width));
    }

    static TunnelPart decimal(String name, int width, long keptBits) {
        return new TunnelPart(name, width, 0, keptBits);
    }

    static TunnelPart bytes(String name) {
        return new TunnelPart(name, 0, 0, 0);
    }

    String parse(String word) {
        if (word.isEmpty() || width == 0) {
            return word.isEmpty() ? word : DATA.parse(word);
        }
        return word(
                width == Long.BYTES ? notation().parse(word) : Numbers.parse(name, notation(), allBits(width), word));
    }

    /** The mask that has every bit of this word. */
    String fullMask(String word) {
        return width == 0 ? "f".repeat(word.length()) : word(allBits(width));
    }

    String asStored(String word) {
        return width == 0 ? word : word(notation().parse(word) & keptBits);
    }

    Object json(String word) {
        if (width != 0) {
            return NUMBER.json(notation().parse(word));
        }
        List<Long> numbers = new ArrayList<>();
        for (byte one : HexBytes.bytes(word)) {
            numbers.add(Byte.toUnsignedLong(one));
        }
        return numbers;
    }

    byte[] encode(String word, ByteOrder order) {
        if (width == 0) {
            return HexBytes.bytes(word);
        }
        byte[] whole =
                new PayloadWriter(order).u64(notation().parse(word)).toPayload().toByteArray();
        int start = order.equals(ByteOrder.BIG_ENDIAN) ? Long.BYTES - width : 0;
        return Arrays.copyOfRange(whole, start, start + width);
    }

    /** Throws an {@link IllegalArgumentException} if there are too many bytes or too few. */
    String decode(byte[] bytes, ByteOrder order) {
        if (width == 0) {
            return DATA.parse(Payload.of(bytes, order).hex());
        }
        Numbers.within(name, bytes.length, width, width);
        byte[] whole = new byte[Long.BYTES];
        System.arraycopy(bytes, 0, whole, order.equals(ByteOrder.BIG_ENDIAN) ? Long.BYTES - width : 0, width);
        return word(Payload.of(whole, order).u64(0));
    }

    private String word(long number) {
        return digits == 0 ? Long.toString(number) : Numbers.padded(number, digits);
    }

    private Count notation() {
        return digits == 0 ? NUMBER : HEXADECIMAL;
    }

    private static long allBits(int width) {
        return -1L >>> (Long.SIZE - width * Byte.SIZE);
    }
}
