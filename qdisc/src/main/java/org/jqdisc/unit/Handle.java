package org.jqdisc.unit;

import java.util.HexFormat;
import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/** The name of a qdisc ({@code 1:}) or of one of its classes ({@code 1:10}). Both halves are hexadecimal. */
public final class Handle implements Comparable<Handle> {
    /** No handle: the kernel chooses one. Default qdiscs have this too. */
    public static final Handle NONE = new Handle(0);

    /** The parent of a device's root qdisc and of a qdisc's top classes. */
    public static final Handle ROOT = new Handle(0xFFFFFFFF);

    /** The parent of an ingress or clsact qdisc. */
    public static final Handle INGRESS = new Handle(0xFFFFFFF1);

    private static final int MAX_HALF = 0xFFFF;
    private static final int MAX_DIGITS = 8;

    private final int bits;

    private Handle(int bits) {
        this.bits = bits;
    }

    /** Returns {@code major:minor}; each half is from 0 to 0xffff, and a qdisc's minor is 0. */
    public static Handle of(int major, int minor) {
        if (major < 0 || major > MAX_HALF || minor < 0 || minor > MAX_HALF) {
            throw new IllegalArgumentException(
                    "each half of a handle is from 0 to " + MAX_HALF + ", not " + major + " and " + minor);
        }
        return new Handle(major << Short.SIZE | minor);
    }

    /** Returns the handle that the kernel writes as these 32 bits. */
    public static Handle ofBits(int bits) {
        return new Handle(bits);
    }

    /** Parses {@code MAJOR:MINOR} with either half left out, {@code root}, {@code none}, or all 32 bits. */
    public static Handle parse(String word) {
        if (word.equals("root") || word.equals("none")) {
            return word.equals("root") ? ROOT : NONE;
        }
        int colon = word.indexOf(':');
        if (colon < 0 && !word.isEmpty()) {
            return new Handle((int) hexadecimal(word, 0xFFFFFFFFL, word));
        }
        if (colon < 0) {
            throw malformed(word);
        }
        return of((int) hexadecimal(word.substring(0, colon), MAX_HALF, word), (int)
                hexadecimal(word.substring(colon + 1), MAX_HALF, word));
    }

    /** Returns the half that names the qdisc. */
    public int major() {
        return bits >>> Short.SIZE;
    }

    /** Returns the half that names the class. */
    public int minor() {
        return bits & MAX_HALF;
    }

    /** Returns the 32 bits that the kernel uses. */
    public int bits() {
        return bits;
    }

    @Override
    public int compareTo(Handle other) {
        return Integer.compareUnsigned(bits, other.bits);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Handle handle && bits == handle.bits;
    }

    @Override
    public int hashCode() {
        return bits;
    }

    /** Returns tc's notation, which {@link #parse} turns back into this handle. */
    @Override
    public String toString() {
        if (equals(ROOT) || equals(NONE)) {
            return equals(ROOT) ? "root" : "none";
        }
        return (major() == 0 ? "" : Integer.toHexString(major()))
                + ":"
                + (minor() == 0 ? "" : Integer.toHexString(minor()));
    }

    private static long hexadecimal(String half, long max, String word) {
        String digits = half.length() > 2 && half.regionMatches(true, 0, "0x", 0, 2) ? half.substring(2) : half;
        for (int i = 0; i < digits.length(); i++) {
            if (i == MAX_DIGITS || !HexFormat.isHexDigit(digits.charAt(i))) {
                throw malformed(word);
            }
        }
        long value = HexFormat.fromHexDigitsToLong(digits);
        if (value > max) {
            throw malformed(word);
        }
        return value;
    }

    private static IllegalArgumentException malformed(String word) {
        return new IllegalArgumentException(Printable.quote(word)
                + " is not a handle; use MAJOR: or MAJOR:MINOR in hexadecimal up to ffff, such as 1: or 1:10");
    }
}
