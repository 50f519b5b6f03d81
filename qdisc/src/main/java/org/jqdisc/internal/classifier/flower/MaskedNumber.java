package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** A number with an optional {@code /MASK}. tc has chosen the bases for each key anew. */
enum MaskedNumber implements KeyUnit<Masked> {
    /** Decimal if it stands alone. */
    PORT("PORT[/MASK]", Numbers.MAX_U16, NUMBER, NUMBER),
    /** Decimal if it can be, and else hexadecimal. */
    IP_BYTE("NUMBER[/HEX]", 0xFF, HEXADECIMAL, HEXADECIMAL),
    ZONE("NUMBER[/MASK]", Numbers.MAX_U16, NUMBER, NUMBER),
    MARK("NUMBER[/MASK]", Numbers.MAX_U32, NUMBER, NUMBER),
    ICMP_BYTE("NUMBER[/MASK]", 0xFF, DECIMAL, DECIMAL),
    ARP_OPERATION("request | reply | NUMBER[/MASK]", 0xFF, DECIMAL, DECIMAL),
    TCP_FLAGS("HEX[/HEX]", 0xFFF, HEXADECIMAL, HEXADECIMAL),
    SPI("HEX[/HEX]", Numbers.MAX_U32, HEXADECIMAL, HEXADECIMAL);

    /** They are numbered from 1. */
    private static final List<String> ARP_OPERATIONS = List.of("request", "reply");

    private final String placeholder;
    private final long allBits;
    private final Count valueNotation;
    private final Count maskNotation;

    MaskedNumber(String placeholder, long allBits, Count valueNotation, Count maskNotation) {
        this.placeholder = placeholder;
        this.allBits = allBits;
        this.valueNotation = valueNotation;
        this.maskNotation = maskNotation;
    }

    /** tc sends a port without its mask unless it has one. */
    Codec<Masked> in(Slot value, Slot mask) {
        return KeyCodecs.number(value, mask, allBits, this != PORT);
    }

    @Override
    public String placeholder() {
        return placeholder;
    }

    @Override
    public Masked read(Words words) {
        String word = words.argument(placeholder);
        int slash = word.indexOf('/');
        return slash < 0
                ? new Masked(value(word, false), allBits)
                : new Masked(
                        value(word.substring(0, slash), true),
                        Numbers.parse("mask", maskNotation, allBits, word.substring(slash + 1)));
    }

    @Override
    public List<String> write(Masked key) {
        String value = valueWord(key);
        if (this == TCP_FLAGS) {
            return List.of(value + "/" + Long.toHexString(key.mask()));
        }
        String mask = maskNotation == DECIMAL ? Long.toString(key.mask()) : Numbers.hex(key.mask());
        return List.of(key.mask() == allBits ? value : value + "/" + mask);
    }

    /** The kernel leaves out an SPI of 0, though it matches it. */
    @Override
    public @Nullable Masked asReported(Masked key) {
        return key.mask() == 0 || (this == SPI && key.value() == 0) ? null : key;
    }

    @Override
    public void print(String name, Masked key, Output out) {
        if (!out.isJson() || maskNotation == DECIMAL || this == TCP_FLAGS) {
            KeyUnit.super.print(name, key, out);
            return;
        }
        out.json(name, this == SPI ? Long.toHexString(key.value()) : Long.valueOf(key.value()));
        if (key.mask() != allBits) {
            out.json(name + "_mask", Long.toHexString(key.mask()));
        }
    }

    private long value(String word, boolean hasMask) {
        if (this == ARP_OPERATION && ARP_OPERATIONS.contains(word)) {
            return ARP_OPERATIONS.indexOf(word) + 1L;
        }
        boolean decimal = this == PORT ? !hasMask : this == IP_BYTE && hasOnlyDigits(word);
        return Numbers.parse("value", decimal ? DECIMAL : valueNotation, allBits, word);
    }

    private String valueWord(Masked key) {
        if (this == ARP_OPERATION
                && key.mask() == allBits
                && key.value() >= 1
                && key.value() <= ARP_OPERATIONS.size()) {
            return ARP_OPERATIONS.get((int) key.value() - 1);
        }
        return this == TCP_FLAGS || this == SPI ? Numbers.hex(key.value()) : Long.toString(key.value());
    }

    private static boolean hasOnlyDigits(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (!Character.isDigit(word.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}
