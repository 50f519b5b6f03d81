package org.jqdisc.internal.classifier.flower;

import java.util.List;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.HexBytes;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** The first bytes of a connection's label, with those of a mask. The kernel fills both up with zeros. */
final class ConnectionLabel implements KeyUnit<ConnectionLabel.Digits>, Codec<ConnectionLabel.Digits> {
    /** Both are hexadecimal, in lower case. */
    record Digits(String value, String mask) {}

    private static final int BYTES = 16;
    private static final HexBytes DIGITS = new HexBytes(BYTES);
    private static final String FULL_MASK = "ff".repeat(BYTES);

    private final AttributePath value;
    private final AttributePath mask;

    ConnectionLabel(AttributePath value, AttributePath mask) {
        this.value = value;
        this.mask = mask;
    }

    @Override
    public String placeholder() {
        return "HEX[/HEX]";
    }

    @Override
    public Digits read(Words words) {
        String word = words.argument(placeholder());
        int slash = word.indexOf('/');
        return slash < 0
                ? new Digits(DIGITS.parse(word), FULL_MASK)
                : new Digits(DIGITS.parse(word.substring(0, slash)), DIGITS.parse(word.substring(slash + 1)));
    }

    @Override
    public List<String> write(Digits label) {
        return List.of(label.mask.equals(FULL_MASK) ? label.value : label.value + "/" + label.mask);
    }

    @Override
    public @Nullable Digits asReported(Digits label) {
        return filledUp(label.mask).equals(filledUp(""))
                ? null
                : new Digits(filledUp(label.value), filledUp(label.mask));
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(value, mask);
    }

    @Override
    public void write(Digits label, Values all, OptionWriter out) {
        out.put(value, HexBytes.bytes(label.value));
        out.put(mask, HexBytes.bytes(label.mask));
    }

    @Override
    public @Nullable Digits read(OptionReader in, Values earlier) {
        if (KeyCodecs.isAbsent(value, in)) {
            return null;
        }
        Payload bytes = in.get(value);
        Payload bits = in.get(mask);
        if (bytes == null || bits == null || bytes.size() != BYTES || bits.size() != BYTES) {
            in.reject(value);
            return null;
        }
        return new Digits(bytes.hex(), bits.hex());
    }

    private static String filledUp(String digits) {
        return digits + "0".repeat(2 * BYTES - digits.length());
    }
}
