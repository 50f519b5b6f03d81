package org.jqdisc.internal.ematch;

import java.nio.ByteOrder;

/** Two bit-fields of C that share one integer. The first has its low bits on a little-endian host, and else its high ones. */
record BitFields(int firstBits, int secondBits) {
    int pack(int first, int second, ByteOrder order) {
        return isLittle(order) ? first | second << firstBits : first << secondBits | second;
    }

    int first(int packed, ByteOrder order) {
        return isLittle(order) ? packed & ((1 << firstBits) - 1) : packed >> secondBits;
    }

    int second(int packed, ByteOrder order) {
        return isLittle(order) ? packed >> firstBits : packed & ((1 << secondBits) - 1);
    }

    private static boolean isLittle(ByteOrder order) {
        return order.equals(ByteOrder.LITTLE_ENDIAN);
    }
}
