package org.jqdisc.internal.text;

import java.util.HexFormat;

/** Makes text from a user or from the kernel safe to show. */
public final class Printable {
    private static final int MAX_QUOTED_LENGTH = 140;

    private Printable() {}

    /** A user's word as it appears in a message. */
    public static String quote(String word) {
        boolean cut = word.length() > MAX_QUOTED_LENGTH;
        return '"' + text(cut ? word.substring(0, MAX_QUOTED_LENGTH) + "..." : word) + '"';
    }

    /** Spells out control characters, so that a name cannot steer the terminal that shows it. */
    public static String text(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                safe.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }
}
