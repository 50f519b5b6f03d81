package org.jqdisc.internal.valuetype;

import java.util.List;
import java.util.Locale;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;

/** Bytes that are typed as two hexadecimal digits each. A value is those digits, in lower case. */
public record HexBytes(int maxSize) implements Unit<String> {
    @Override
    public String placeholder() {
        return "HEX";
    }

    @Override
    public String read(Words words) {
        return parse(words.argument("hexadecimal digits"));
    }

    public String parse(String word) {
        boolean sound = !word.isEmpty() && word.length() % 2 == 0 && word.length() <= 2 * maxSize;
        for (int i = 0; sound && i < word.length(); i++) {
            sound = "0123456789abcdefABCDEF".indexOf(word.charAt(i)) >= 0;
        }
        if (!sound) {
            throw new IllegalArgumentException(Printable.quote(word) + " is not 1 to " + maxSize
                    + " bytes; write two hexadecimal digits for each, as in 0a1b");
        }
        return word.toLowerCase(Locale.ROOT);
    }

    @Override
    public List<String> write(String digits) {
        return List.of(digits);
    }

    public static byte[] bytes(String digits) {
        byte[] bytes = new byte[digits.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(digits, 2 * i, 2 * i + 2, 16);
        }
        return bytes;
    }
}
