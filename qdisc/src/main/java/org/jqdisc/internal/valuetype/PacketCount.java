package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jqdisc.internal.text.Quantity;

/** A decimal number of packets, which may be typed as it is shown, with a suffix such as {@code p}. */
public enum PacketCount implements Scalar<Long> {
    PLAIN(""),
    /** For a keyword that also takes another unit, so that the suffix must be written. */
    SUFFIXED("p");

    private static final List<String> SUFFIXES = List.of("p", "pkt", "pkts", "packet", "packets");

    private final String suffix;

    PacketCount(String suffix) {
        this.suffix = suffix;
    }

    /** Whether the word says by its suffix that it counts packets. */
    public static boolean isNamedBy(String word) {
        Quantity quantity = Quantity.split(word);
        return quantity != null && SUFFIXES.contains(quantity.suffix());
    }

    @Override
    public String placeholder() {
        return "PACKETS" + suffix;
    }

    @Override
    public Long parse(String word) {
        int end = isNamedBy(word) ? Math.max(word.indexOf('p'), word.indexOf('P')) : word.length();
        return Count.DECIMAL.parse(word.substring(0, end));
    }

    @Override
    public long toWire(Long value) {
        return value;
    }

    @Override
    public Long fromWire(long number) {
        return number;
    }

    @Override
    public String word(Long value) {
        return Long.toUnsignedString(value) + suffix;
    }

    @Override
    public String text(Long value, Style style) {
        return value + "p";
    }
}
