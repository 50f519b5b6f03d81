package org.jqdisc.internal.grammar;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Reads commands, one to a line. A {@code #} starts a comment, and a backslash at a line's end continues it. */
public final class BatchReader {
    private static final int MAX_COMMAND_LENGTH = 1 << 20;

    private final TextFiles lines;

    public BatchReader(InputStream in) throws IOException {
        this.lines = TextFiles.lines(in, MAX_COMMAND_LENGTH);
    }

    /**
     * The next command's words, or null after the last. After an {@link IllegalArgumentException} the
     * commands that follow can still be read.
     */
    public @Nullable List<String> next() throws IOException {
        StringBuilder command = new StringBuilder();
        for (String line = lines.nextLine(); line != null; line = lines.nextLine()) {
            String text = withoutComment(line).stripTrailing();
            boolean continued = text.endsWith("\\");
            command.append(text, 0, text.length() - (continued ? 1 : 0));
            if (command.length() > MAX_COMMAND_LENGTH) {
                throw new IOException(
                        "line " + lineNumber() + " makes a command longer than " + MAX_COMMAND_LENGTH + " characters");
            }
            List<String> words = continued ? List.of() : wordsOf(command.toString());
            if (!words.isEmpty()) {
                return words;
            }
            if (!continued) {
                command.setLength(0);
            }
        }
        if (!command.toString().isBlank()) {
            throw new IllegalArgumentException("the file ends in a continued line; remove the last backslash");
        }
        return null;
    }

    /** The line on which the last command ended. */
    public int lineNumber() {
        return lines.lineNumber();
    }

    private static List<String> wordsOf(String command) {
        if (!TextFiles.isText(command)) {
            throw new IllegalArgumentException(TextFiles.notText());
        }
        return Lexer.split(command);
    }

    /** A quote protects a {@code #}, and opens only at the start of a word. */
    private static String withoutComment(String line) {
        for (int at = 0; at < line.length(); at++) {
            char c = line.charAt(at);
            if (c == '#') {
                return line.substring(0, at);
            }
            if ((c == '"' || c == '\'') && (at == 0 || Character.isWhitespace(line.charAt(at - 1)))) {
                at = Math.max(at, line.indexOf(c, at + 1));
            }
        }
        return line;
    }
}
