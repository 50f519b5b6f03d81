package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;

/**
 * Spells a device's name, which to the kernel is any bytes, as text that leads back to the same bytes.
 *
 * <p>UTF-8 stands for itself. Any other byte is written as {@code \xff}, and a backslash that would be read as the start
 * of such an escape as {@code \x5c}. So every name can be typed, and is valid in JSON. Signs and control
 * characters may be typed as escapes too.
 */
public final class DeviceNames {
    private static final String ESCAPE = "\\x";
    private static final int ESCAPE_LENGTH = 4;
    private static final int FIRST_NON_ASCII = 0x80;
    private static final char REPLACEMENT = '\ufffd';

    private DeviceNames() {}

    public static String spell(byte[] name) {
        String plain = new String(name, UTF_8);
        if (plain.indexOf(REPLACEMENT) < 0 && !plain.contains(ESCAPE)) {
            return plain;
        }
        var spelt = new StringBuilder();
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer rest = ByteBuffer.wrap(name);
        CharBuffer run = CharBuffer.allocate(name.length);
        while (rest.hasRemaining()) {
            boolean stuck = decoder.reset().decode(rest, run.clear(), true).isError();
            appendText(spelt, run.flip().toString());
            if (stuck) {
                appendEscape(spelt, rest.get());
            }
        }
        return spelt.toString();
    }

    /** The bytes that {@link #spell} turns into this text. */
    public static byte[] bytes(String spelt) {
        var name = new ByteArrayOutputStream();
        int copied = 0;
        for (int at = spelt.indexOf(ESCAPE); at >= 0; at = spelt.indexOf(ESCAPE, at + 1)) {
            int escaped = escapedByte(spelt, at);
            if (escaped >= 0) {
                name.writeBytes(spelt.substring(copied, at).getBytes(UTF_8));
                name.write(escaped);
                copied = at + ESCAPE_LENGTH;
            }
        }
        name.writeBytes(spelt.substring(copied).getBytes(UTF_8));
        return name.toByteArray();
    }

    private static void appendText(StringBuilder spelt, String text) {
        for (int at = 0; at < text.length(); at++) {
            if (escapedByte(text, at) >= 0) {
                appendEscape(spelt, (byte) '\\');
            } else {
                spelt.append(text.charAt(at));
            }
        }
    }

    private static void appendEscape(StringBuilder spelt, byte value) {
        spelt.append(ESCAPE).append(HexFormat.of().toHexDigits(value));
    }

    /** The byte whose escape starts here, or -1. */
    private static int escapedByte(String text, int at) {
        int digits = at + ESCAPE.length();
        if (!text.startsWith(ESCAPE, at)
                || at + ESCAPE_LENGTH > text.length()
                || !HexFormat.isHexDigit(text.charAt(digits))
                || !HexFormat.isHexDigit(text.charAt(digits + 1))) {
            return -1;
        }
        int value = HexFormat.fromHexDigits(text, digits, at + ESCAPE_LENGTH);
        return value == 0 || (value < FIRST_NON_ASCII && Character.isLetterOrDigit(value)) ? -1 : value;
    }
}
