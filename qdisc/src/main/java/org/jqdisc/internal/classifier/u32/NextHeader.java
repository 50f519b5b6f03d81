package org.jqdisc.internal.classifier.u32;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Unit;

/**
 * u32's {@code offset}: where the filters of a linked table find the next header.
 *
 * @param flags which parts were given, as in the selector's flags
 * @param plus a constant to add
 * @param at where the packet has 16 bits that give the length of its header, once masked and shifted
 */
record NextHeader(int flags, int plus, int at, int mask, int shift) {
    static final NextHeader NONE = new NextHeader(0, 0, 0, 0, 0);
    static final Unit<NextHeader> UNIT = new InWords();

    private static final int CONSTANT = 2;
    private static final int VARIABLE = 4;
    private static final int EAT = 8;
    static final int FLAGS = CONSTANT | VARIABLE | EAT;

    void print(Output out) {
        if (has(CONSTANT | VARIABLE)) {
            out.text("\n    offset ");
        }
        if (has(VARIABLE)) {
            out.text(Numbers.padded(mask, 4) + ">>" + shift + " at " + at + " ");
            out.json("offset_mask", Integer.toHexString(mask));
            out.json("offset_shift", shift);
            out.json("offset_off", at);
        }
        if (has(CONSTANT | VARIABLE) && plus != 0) {
            out.value("plus", "plus {} ", NUMBER, (long) plus);
        }
        if (has(EAT)) {
            out.text(" eat ");
            out.json("eat", true);
        }
    }

    private boolean has(int anyFlag) {
        return (flags & anyFlag) != 0;
    }

    private static final class InWords implements Unit<NextHeader> {
        @Override
        public String placeholder() {
            return "[plus N] [at N mask HEX shift N] [eat]";
        }

        @Override
        public NextHeader read(Words words) {
            int flags = 0;
            int plus = 0;
            int at = 0;
            int mask = 0;
            int shift = 0;
            while (true) {
                if (words.take("p[lus]")) {
                    plus = (int) Numbers.take("plus", NUMBER, Numbers.MAX_U16, words);
                    flags |= CONSTANT;
                } else if (words.take("a[t]")) {
                    at = (int) Numbers.take("offset", SIGNED, Short.MAX_VALUE, words);
                    flags |= VARIABLE;
                } else if (words.take("m[ask]")) {
                    mask = (int) Numbers.take("mask", HEXADECIMAL, Numbers.MAX_U16, words);
                    flags |= VARIABLE;
                } else if (words.take("s[hift]")) {
                    shift = (int) Numbers.take("shift", NUMBER, 0xFF, words);
                    flags |= VARIABLE;
                } else if (words.take("e[at]")) {
                    flags |= EAT;
                } else if (flags == 0 || at % Short.BYTES != 0) {
                    throw new IllegalArgumentException("use " + placeholder() + ", with an even number after at");
                } else {
                    return new NextHeader(flags, plus, at, mask, shift);
                }
            }
        }

        @Override
        public List<String> write(NextHeader next) {
            return Lexer.split((next.has(CONSTANT) ? " plus " + next.plus : "")
                    + (next.has(VARIABLE)
                            ? " at " + next.at + " mask " + Numbers.hex(next.mask) + " shift " + next.shift
                            : "")
                    + (next.has(EAT) ? " eat" : ""));
        }
    }
}
