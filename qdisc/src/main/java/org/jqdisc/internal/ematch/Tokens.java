package org.jqdisc.internal.ematch;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jqdisc.internal.text.Words;

/** Cuts a command's words into tokens. An expression may be one word or many, so they are taken only as it needs them. */
final class Tokens {
    private static final String SPACES = " \t\r\n";
    private static final String ESCAPES = "nrtvbfa";
    private static final String ESCAPED = "\n\r\t\013\b\f\007";

    private final Words words;
    private String word = "";
    private int at;

    Tokens(Words words) {
        this.words = words;
    }

    Token next() {
        while (isAtEndOfWord() && words.hasNext()) {
            nextWord();
        }
        if (at == word.length()) {
            return Token.END;
        }
        int start = at++;
        if (word.charAt(start) == '"') {
            return restOfString();
        }
        at = isParenthesis(word.charAt(start)) ? at : endOfToken(word, at);
        return new Token(word.substring(start, at), false);
    }

    /** Whether the expression goes on, as opposed to the next word being another option of the filter. */
    boolean continues() {
        if (!isAtEndOfWord()) {
            return true;
        }
        String coming = words.peek().stripLeading();
        var first = new Token(coming.substring(0, endOfToken(coming, 0)), false);
        return first.is("and") || first.is("or") || coming.startsWith(")");
    }

    private boolean isAtEndOfWord() {
        while (at < word.length() && SPACES.indexOf(word.charAt(at)) >= 0) {
            at++;
        }
        return at == word.length();
    }

    /** From here on, each character is one byte. */
    private Token restOfString() {
        StringBuilder bytes = new StringBuilder();
        while (at == word.length() || word.charAt(at) != '"') {
            if (at == word.length()) {
                if (!words.hasNext()) {
                    throw new IllegalArgumentException("a string is left open; close it with \"");
                }
                nextWord();
                bytes.append(' ');
            } else if (word.charAt(at) == '\\' && at + 1 < word.length()) {
                at++;
                bytes.append(escape());
            } else {
                bytes.append(character());
            }
        }
        at++;
        return new Token(bytes.toString(), true);
    }

    /** As in C. */
    private String escape() {
        char first = word.charAt(at);
        if (first >= '0' && first <= '9') {
            return byteIn(8, 3);
        }
        if (first == 'x' && digitAt(at + 1, 16) >= 0) {
            at++;
            return byteIn(16, 2);
        }
        if (ESCAPES.indexOf(first) < 0) {
            return character();
        }
        at++;
        return String.valueOf(ESCAPED.charAt(ESCAPES.indexOf(first)));
    }

    private String byteIn(int radix, int mostDigits) {
        int start = at;
        int value = 0;
        while (at < start + mostDigits && digitAt(at, radix) >= 0) {
            value = value * radix + digitAt(at++, radix);
        }
        if (at == start || value > 0xFF) {
            throw new IllegalArgumentException(
                    "a string has an escape that is no byte; use \\0 to \\377, or \\x00 to \\xff");
        }
        return String.valueOf((char) value);
    }

    private int digitAt(int index, int radix) {
        return index < word.length() && word.charAt(index) <= 'z' ? Character.digit(word.charAt(index), radix) : -1;
    }

    private String character() {
        int start = at;
        at = word.offsetByCodePoints(at, 1);
        return ByteString.of(word.substring(start, at).getBytes(UTF_8)).chars();
    }

    private void nextWord() {
        word = words.next();
        at = 0;
    }

    private static int endOfToken(String text, int from) {
        int end = from;
        while (end < text.length() && SPACES.indexOf(text.charAt(end)) < 0 && !isParenthesis(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean isParenthesis(char c) {
        return c == '(' || c == ')';
    }
}
