package org.jqdisc.internal.classifier.u32;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;

import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.valuetype.Style;

/** u32's names for its tables and entries: {@code TABLE:BUCKET:ORDER}, in 12, 8 and 12 bits of hexadecimal. */
public enum U32Handles implements Scalar<Long> {
    HANDLE;

    /** The table that stands for whichever one the kernel made for the priority. */
    public static final long ROOT_TABLE = 0xFFF;

    /** The kernel numbers the tables that it makes itself from here up. */
    public static final long FIRST_CHOSEN_TABLE = 0x800;

    static final long MAX_BUCKET = 0xFF;
    public static final long MAX_ORDER = 0xFFF;

    private static final int TABLE_SHIFT = 20;
    private static final int BUCKET_SHIFT = 12;

    public static long of(long table, long bucket, long order) {
        return table << TABLE_SHIFT | bucket << BUCKET_SHIFT | order;
    }

    public static long table(long handle) {
        return handle >>> TABLE_SHIFT;
    }

    public static long bucket(long handle) {
        return handle >>> BUCKET_SHIFT & MAX_BUCKET;
    }

    public static long order(long handle) {
        return handle & MAX_ORDER;
    }

    @Override
    public String placeholder() {
        return "TABLE:[BUCKET:]";
    }

    @Override
    public Long parse(String word) {
        String[] parts = word.split(":", -1);
        if (parts.length == 1 && word.startsWith("0x")) {
            return Numbers.parse("handle", HEXADECIMAL, Numbers.MAX_U32, word);
        }
        if (parts.length < 2 || parts.length > 3) {
            throw new IllegalArgumentException(Printable.quote(word)
                    + " is not a handle of u32; use TABLE:BUCKET:ORDER in hexadecimal, such as 800::800 or 2:");
        }
        return of(
                part("table", ROOT_TABLE, parts[0]),
                part("bucket", MAX_BUCKET, parts[1]),
                parts.length == 2 ? 0 : part("order", MAX_ORDER, parts[2]));
    }

    @Override
    public long toWire(Long handle) {
        return handle;
    }

    @Override
    public Long fromWire(long number) {
        return number;
    }

    @Override
    public String word(Long handle) {
        String table = digits(table(handle)) + ":";
        return bucket(handle) == 0 && order(handle) == 0
                ? table
                : table + digits(bucket(handle)) + ":" + digits(order(handle));
    }

    @Override
    public String text(Long handle, Style style) {
        String text = handle == 0 ? "none" : word(handle);
        return style.has(Style.Flag.RAW) ? text + "[" + Numbers.padded(handle, 8) + "]" : text;
    }

    @Override
    public Object json(Long handle) {
        return text(handle, Style.PLAIN);
    }

    private static long part(String name, long greatest, String digits) {
        return digits.isEmpty() ? 0 : Numbers.parse(name, HEXADECIMAL, greatest, digits);
    }

    private static String digits(long part) {
        return part == 0 ? "" : Long.toHexString(part);
    }
}
