package org.jqdisc.internal.valuetype;

import java.nio.ByteOrder;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;

/** Reads the numbers in a filter's words, and refuses those that do not fit their field. */
public final class Numbers {
    public static final long MAX_U16 = 0xFFFF;
    public static final long MAX_U32 = 0xFFFFFFFFL;

    private Numbers() {}

    /** Takes a number from 0 to {@code greatest}; {@code name} says in a complaint what it is. */
    public static long take(String name, Count notation, long greatest, Words words) {
        return parse(name, notation, greatest, words.argument("the " + name));
    }

    public static long parse(String name, Count notation, long greatest, String word) {
        long least = notation == Count.SIGNED ? -greatest - 1 : 0;
        long number;
        try {
            number = notation.parse(word);
        } catch (IllegalArgumentException e) {
            IllegalArgumentException problem = e instanceof NotAValue malformed
                    ? malformed.within(
                            notation, least, greatest, notation.word(least) + " to " + notation.word(greatest))
                    : e;
            throw new IllegalArgumentException(name + ": " + problem.getMessage(), problem);
        }
        if (number < least || number > greatest) {
            throw new IllegalArgumentException(name + ": " + Printable.quote(word) + " is out of range; use "
                    + notation.word(least) + " to " + notation.word(greatest));
        }
        return number;
    }

    public static long within(String name, long number, long least, long greatest) {
        if (number < least || number > greatest) {
            throw new IllegalArgumentException(
                    name + ": " + number + " is out of range; use " + least + " to " + greatest);
        }
        return number;
    }

    public static String hex(long number) {
        return "0x" + Long.toHexString(number);
    }

    /** Hexadecimal, with zeros in front up to {@code digits}. */
    public static String padded(long number, int digits) {
        String hex = Long.toHexString(number);
        return "0".repeat(Math.max(0, digits - hex.length())) + hex;
    }

    /** Turns a number in network order into what a host of this byte order reads there, and back. */
    public static int network16(int number, ByteOrder order) {
        return order.equals(ByteOrder.BIG_ENDIAN) ? number : Short.toUnsignedInt(Short.reverseBytes((short) number));
    }
}
