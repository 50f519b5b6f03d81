package org.jqdisc.internal.ematch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jqdisc.internal.valuetype.Numbers;

/** Bytes that a user types as a string. Each character of {@code chars} is one of them. */
record ByteString(String chars) {
    static ByteString of(byte[] bytes) {
        return new ByteString(new String(bytes, ISO_8859_1));
    }

    int size() {
        return chars.length();
    }

    byte[] toByteArray() {
        return chars.getBytes(ISO_8859_1);
    }

    /** In quotes, with all spelt out that a batch file or an expression would give a meaning. */
    String typed() {
        StringBuilder word = new StringBuilder("\"");
        for (int i = 0; i < size(); i++) {
            char c = chars.charAt(i);
            boolean plain = isPrintable(c) && " \"'#\\".indexOf(c) < 0;
            word.append(plain ? String.valueOf(c) : "\\x" + Numbers.padded(c, 2));
        }
        return word.append('"').toString();
    }

    /** Each byte in hexadecimal, and then the string with a dot for each that cannot be shown. */
    String dump() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < size(); i++) {
            text.append(Numbers.padded(chars.charAt(i), 2)).append(' ');
        }
        return text + "\"" + dotted() + "\"";
    }

    /** The string itself if all of it can be shown. */
    String text() {
        return dotted().equals(chars) ? chars : dump();
    }

    private String dotted() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < size(); i++) {
            text.append(isPrintable(chars.charAt(i)) ? chars.charAt(i) : '.');
        }
        return text.toString();
    }

    private static boolean isPrintable(char c) {
        return c >= ' ' && c <= '~';
    }
}
