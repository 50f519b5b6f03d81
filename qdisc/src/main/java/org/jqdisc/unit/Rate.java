package org.jqdisc.unit;

import java.math.BigDecimal;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/** A data rate. Like the kernel, it counts whole bytes per second. */
public final class Rate implements Comparable<Rate> {
    /** The highest rate: the one whose bits per second just fit a {@code long}. */
    public static final Rate MAX = new Rate(Long.MAX_VALUE / Byte.SIZE);

    private static final BigDecimal BYTES_PER_BIT = BigDecimal.valueOf(125, 3);
    private static final List<String> PREFIXES = List.of("", "K", "M", "G", "T");

    private final long bytesPerSecond;

    private Rate(long bytesPerSecond) {
        this.bytesPerSecond = bytesPerSecond;
    }

    /** Returns this many bytes per second, from 0 to {@link #MAX}. */
    public static Rate ofBytesPerSecond(long bytes) {
        if (bytes < 0 || bytes > MAX.bytesPerSecond) {
            throw new IllegalArgumentException(
                    "a rate is from 0 to " + MAX.bytesPerSecond + " bytes per second, not " + bytes);
        }
        return new Rate(bytes);
    }

    /** Returns this many bits per second, rounded down to whole bytes but never to none. */
    public static Rate ofBitsPerSecond(long bits) {
        if (bits != 0 && bits < Byte.SIZE) {
            throw new IllegalArgumentException("a rate is 0 or at least 8 bits per second, not " + bits);
        }
        return new Rate(bits / Byte.SIZE);
    }

    /** Parses tc's notation, in which case is ignored: {@code 8mbit} and {@code 1mbps} are the same. */
    public static Rate parse(String word) {
        Quantity quantity = Quantity.split(word);
        long bitsPerUnit = quantity == null ? 0 : bitsPer(quantity.suffix());
        if (quantity == null || bitsPerUnit == 0) {
            throw new IllegalArgumentException(Printable.quote(word)
                    + " is not a rate; use a number with bit, kbit, mbit or gbit (bps, kbps... count bytes),"
                    + " such as 10mbit");
        }
        BigDecimal bytesPerUnit = BigDecimal.valueOf(bitsPerUnit).multiply(BYTES_PER_BIT);
        return ofBytesPerSecond(quantity.toSteps(bytesPerUnit, "one byte a second"));
    }

    /** Returns the rate in bytes per second. */
    public long bytesPerSecond() {
        return bytesPerSecond;
    }

    /** Returns the rate in bits per second. */
    public long bitsPerSecond() {
        return bytesPerSecond * Byte.SIZE;
    }

    @Override
    public int compareTo(Rate other) {
        return Long.compare(bytesPerSecond, other.bytesPerSecond);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rate rate && bytesPerSecond == rate.bytesPerSecond;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(bytesPerSecond);
    }

    /** Returns a word that {@link #parse} turns back into this rate. */
    @Override
    public String toString() {
        long amount = bitsPerSecond();
        int prefix = 0;
        for (; amount != 0 && amount % 1000 == 0 && prefix < PREFIXES.size() - 1; prefix++) {
            amount /= 1000;
        }
        return amount + PREFIXES.get(prefix) + "bit";
    }

    private static long bitsPer(String suffix) {
        if (suffix.isEmpty()) {
            return 1;
        }
        boolean bytes = suffix.endsWith("bps");
        if (!bytes && !suffix.endsWith("bit")) {
            return 0;
        }
        return multiplier(suffix.substring(0, suffix.length() - "bit".length())) * (bytes ? Byte.SIZE : 1);
    }

    private static long multiplier(String prefix) {
        return switch (prefix) {
            case "" -> 1;
            case "k" -> 1_000;
            case "m" -> 1_000_000;
            case "g" -> 1_000_000_000;
            case "t" -> 1_000_000_000_000L;
            case "ki" -> 1L << 10;
            case "mi" -> 1L << 20;
            case "gi" -> 1L << 30;
            case "ti" -> 1L << 40;
            default -> 0;
        };
    }
}
