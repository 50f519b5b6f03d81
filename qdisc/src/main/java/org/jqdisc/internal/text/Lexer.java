package org.jqdisc.internal.text;

import java.util.ArrayList;
import java.util.List;

/** Cuts a line into words, as tc does in a batch file. */
public final class Lexer {
    private Lexer() {}

    /** Splits a line at white space. A word in single or double quotes may contain some. */
    public static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            char first = line.charAt(at);
            int end = at + 1;
            if (first == '"' || first == '\'') {
                end = line.indexOf(first, at + 1) + 1;
                if (end == 0) {
                    throw new IllegalArgumentException("a quote is left open; close it with " + first);
                }
                words.add(line.substring(at + 1, end - 1));
            } else if (!isSpace(first)) {
                while (end < line.length() && !isSpace(line.charAt(end))) {
                    end++;
                }
                words.add(line.substring(at, end));
            }
            at = end;
        }
        return words;
    }

    /** Includes the no-break spaces that come with text pasted from a page. */
    private static boolean isSpace(char c) {
        return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c));
    }
}
