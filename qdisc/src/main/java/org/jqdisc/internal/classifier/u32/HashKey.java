package org.jqdisc.internal.classifier.u32;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Unit;

/** u32's {@code hashkey}: the bits of the 32-bit word {@code at} an offset that choose a linked table's bucket. */
record HashKey(long mask, int at) {
    static final HashKey NONE = new HashKey(0, 0);
    static final Unit<HashKey> UNIT = new InWords();

    void print(Output out) {
        if (mask != 0) {
            out.text("\n    hash mask " + Numbers.padded(mask, 8) + " at " + at + " ");
            out.json("hash_mask", Long.toHexString(mask));
            out.json("hash_off", at);
        }
    }

    private static final class InWords implements Unit<HashKey> {
        @Override
        public String placeholder() {
            return "mask HEX at N";
        }

        @Override
        public HashKey read(Words words) {
            long mask = 0;
            int at = 0;
            while (true) {
                if (words.take("m[ask]")) {
                    mask = Numbers.take("mask", HEXADECIMAL, Numbers.MAX_U32, words);
                } else if (words.take("a[t]")) {
                    at = (int) Numbers.take("offset", SIGNED, Short.MAX_VALUE, words);
                } else if (at % Integer.BYTES != 0) {
                    throw new IllegalArgumentException(at + " is not a multiple of 4; choose the bytes with the mask");
                } else {
                    return new HashKey(mask, at);
                }
            }
        }

        @Override
        public List<String> write(HashKey key) {
            return List.of("mask", Numbers.hex(key.mask), "at", Integer.toString(key.at));
        }
    }
}
