package org.jqdisc.internal.valuetype;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;

import java.math.BigInteger;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.unit.Size;

/** Whole numbers. The unsigned ones use all 64 bits of their {@code Long}. */
public enum Count implements Scalar<Long> {
    /** Written as in C: {@code 0x10} is hexadecimal and {@code 010} octal. */
    NUMBER("NUMBER"),
    PACKETS("PACKETS"),
    /** Bytes that tc takes and shows without a unit. */
    BYTES("BYTES"),
    /** Always decimal, whatever zeros lead. */
    DECIMAL("NUMBER"),
    SIGNED("NUMBER"),
    HEXADECIMAL("HEX") {
        @Override
        public String word(Long value) {
            return value == 0 ? "0" : "0x" + Long.toHexString(value);
        }

        @Override
        public Object json(Long value) {
            return word(value);
        }
    },
    /** Bits, typed as any number and shown in hexadecimal, except in JSON. */
    MASK("MASK") {
        @Override
        public String word(Long value) {
            return HEXADECIMAL.word(value);
        }
    },
    /** Packets that tc reads as it does a size, so that {@code 10k} is 10,240. */
    SCALED_PACKETS("PACKETS") {
        @Override
        public Long parse(String word) {
            try {
                return Size.parse(word).bytes();
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        Printable.quote(word) + " is not a number of packets; use a whole number, such as 1000", e);
            }
        }
    };

    private final String placeholder;

    Count(String placeholder) {
        this.placeholder = placeholder;
    }

    @Override
    public String placeholder() {
        return placeholder;
    }

    @Override
    public Long parse(String word) {
        boolean negative = this == SIGNED && word.startsWith("-");
        String digits = negative || word.startsWith("+") ? word.substring(1) : word;
        int radix = this == HEXADECIMAL ? 16 : 10;
        if (this != DECIMAL && digits.regionMatches(true, 0, "0x", 0, 2)) {
            radix = 16;
            digits = digits.substring(2);
        } else if (radix == 10 && this != DECIMAL && digits.startsWith("0")) {
            radix = 8;
        }
        try {
            return this == SIGNED
                    ? Long.parseLong((negative ? "-" : "+") + digits, radix)
                    : Long.parseUnsignedLong(digits, radix);
        } catch (NumberFormatException e) {
            throw new NotAValue(Printable.quote(word) + " is not valid here", description(), examples(), e);
        }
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
        return this == SIGNED ? Long.toString(value) : Long.toUnsignedString(value);
    }

    @Override
    public Object json(Long value) {
        if (value >= 0 || this == SIGNED) {
            return value;
        }
        return new BigInteger(word(value));
    }

    private String description() {
        return switch (this) {
            case HEXADECIMAL -> "a hexadecimal number, such as 1a";
            case SIGNED -> "a whole number without a unit, such as 14 or -4";
            default -> "a whole number without a sign or unit, such as 100";
        };
    }

    private List<String> examples() {
        return this == HEXADECIMAL ? List.of("1a") : this == SIGNED ? List.of("14", "-4") : List.of("100");
    }
}
