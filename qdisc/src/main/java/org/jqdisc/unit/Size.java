package org.jqdisc.unit;

import java.math.BigDecimal;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/** An amount of data, in whole bytes. */
public final class Size implements Comparable<Size> {
    private static final long KILO = 1L << 10;
    private static final long MEGA = 1L << 20;
    private static final long GIGA = 1L << 30;

    private final long bytes;

    private Size(long bytes) {
        this.bytes = bytes;
    }

    /** Returns this many bytes, which must not be negative. */
    public static Size ofBytes(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("a size cannot be negative, but is " + bytes + " bytes");
        }
        return new Size(bytes);
    }

    /** Parses tc's notation, in which case is ignored and {@code 32kb} is 32,768 bytes. */
    public static Size parse(String word) {
        Quantity quantity = Quantity.split(word);
        long bytesPerUnit = quantity == null ? 0 : bytesPer(quantity.suffix());
        if (quantity == null || bytesPerUnit == 0) {
            throw new IllegalArgumentException(Printable.quote(word)
                    + " is not a size; use a number with b, kb, mb, gb, kbit, mbit or gbit, such as 50kb");
        }
        return new Size(quantity.toSteps(BigDecimal.valueOf(bytesPerUnit), "one byte"));
    }

    /** Returns the number of bytes. */
    public long bytes() {
        return bytes;
    }

    @Override
    public int compareTo(Size other) {
        return Long.compare(bytes, other.bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Size size && bytes == size.bytes;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(bytes);
    }

    /** Returns a word that {@link #parse} turns back into this size. */
    @Override
    public String toString() {
        if (bytes == 0 || bytes % KILO != 0) {
            return bytes + "b";
        }
        if (bytes % MEGA != 0) {
            return bytes / KILO + "Kb";
        }
        return bytes % GIGA != 0 ? bytes / MEGA + "Mb" : bytes / GIGA + "Gb";
    }

    private static long bytesPer(String suffix) {
        return switch (suffix) {
            case "", "b" -> 1;
            case "k", "kb" -> KILO;
            case "m", "mb" -> MEGA;
            case "g", "gb" -> GIGA;
            case "kbit" -> KILO / Byte.SIZE;
            case "mbit" -> MEGA / Byte.SIZE;
            case "gbit" -> GIGA / Byte.SIZE;
            default -> 0;
        };
    }
}
