package org.jqdisc.internal.ematch;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A parenthesis, a bare word or a quoted string of an expression.
 *
 * @param text for a string, its bytes
 */
record Token(String text, boolean quoted) {
    static final Token END = new Token("", false);

    /** The words and, or and not may be in either case. */
    boolean is(String symbol) {
        return !quoted && text.equalsIgnoreCase(symbol);
    }

    ByteString bytes() {
        return quoted ? new ByteString(text) : ByteString.of(text.getBytes(UTF_8));
    }
}
