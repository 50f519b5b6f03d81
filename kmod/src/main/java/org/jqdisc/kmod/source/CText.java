package org.jqdisc.kmod.source;

import java.util.Locale;
import java.util.Map;
import org.jqdisc.internal.wire.Slot;

/** Names, types and numbers as kernel code spells them. */
final class CText {
    private static final Map<Long, String> LIMITS = Map.of(
            (long) Integer.MIN_VALUE,
            "S32_MIN",
            (long) Integer.MAX_VALUE,
            "S32_MAX",
            0xffff_ffffL,
            "U32_MAX",
            Long.MIN_VALUE,
            "S64_MIN",
            Long.MAX_VALUE,
            "S64_MAX");

    private CText() {}

    static String identifier(String name) {
        return name.replace('-', '_');
    }

    static String constant(String... words) {
        return identifier(String.join("_", words)).toUpperCase(Locale.ROOT);
    }

    static String type(Slot slot) {
        return (slot.signed() ? "s" : "u") + slot.width() * Byte.SIZE;
    }

    static String string(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    static String number(long value) {
        String suffix = value >>> Integer.SIZE == 0 ? "U" : "LL";
        return LIMITS.getOrDefault(value, value + (value == (int) value ? "" : suffix));
    }
}
