package org.jqdisc.internal.text;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over the words of one command. */
public final class Words {
    private static final int MAX_QUOTED_LENGTH = 140;

    private final List<String> words;
    private int position;
    private @Nullable LinkSpeed linkSpeed;

    public Words(List<String> words) {
        this.words = words;
    }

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

    /** A user's word as it appears in a message. */
    public static String quote(String word) {
        boolean cut = word.length() > MAX_QUOTED_LENGTH;
        return '"' + printable(cut ? word.substring(0, MAX_QUOTED_LENGTH) + "..." : word) + '"';
    }

    /** Spells out control characters, so that a name cannot steer the terminal that shows it. */
    public static String printable(String text) {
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

    public boolean hasNext() {
        return position < words.size();
    }

    /** The next word without taking it, or the empty string at the end. */
    public String peek() {
        return hasNext() ? words.get(position) : "";
    }

    public String next() {
        return words.get(position++);
    }

    /** Takes the word that the one before it calls for; {@code placeholder} says what that is. */
    public String argument(String placeholder) {
        if (!hasNext()) {
            String after = position == 0 ? "" : " after " + quote(words.get(position - 1));
            throw new UnreadableCommand("the command ends too soon; add " + placeholder + after, null);
        }
        return next();
    }

    /** Takes the next word if it is {@code keyword}, which is written as in {@link Spelling}. */
    public boolean take(String keyword) {
        boolean matches = hasNext() && Spelling.matches(keyword, peek());
        if (matches) {
            position++;
        }
        return matches;
    }

    public boolean nextIsNumber() {
        String word = peek();
        int start = word.startsWith("-") || word.startsWith(".") ? 1 : 0;
        return start < word.length() && word.charAt(start) >= '0' && word.charAt(start) <= '9';
    }

    /** Says what a rate in percent is a share of, once the command has named its device. */
    public void setLinkSpeed(LinkSpeed speed) {
        linkSpeed = speed;
    }

    public @Nullable LinkSpeed linkSpeed() {
        return linkSpeed;
    }

    public List<String> remaining() {
        return words.subList(position, words.size());
    }

    /** Includes the no-break spaces that come with text pasted from a page. */
    private static boolean isSpace(char c) {
        return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c));
    }
}
