package org.jqdisc.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line
 * ending. Every fault is an {@link IllegalArgumentException} whose message is meant for the user.
 */
public final class TextFiles {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char UNDECODABLE = '\uFFFD';

    private static final int BUFFER_CHARS = 8192;

    private final Reader reader;
    private final char[] buffer = new char[BUFFER_CHARS];
    private final int maxLineLength;
    private int taken;
    private int filled;
    private int lineNumber;
    private boolean afterCarriageReturn;

    private TextFiles(Reader reader, int maxLineLength) {
        this.reader = reader;
        this.maxLineLength = maxLineLength;
    }

    /** Reads a whole file, with every line ending turned into a newline. */
    public static String read(Path file, int maxBytes) {
        try (InputStream in = open(file)) {
            return read(Printable.text(file.toString()), in, maxBytes);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** Does the same for a stream, which messages call {@code file}. */
    public static String read(String file, InputStream in, int maxBytes) {
        try {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new IllegalArgumentException(file + " is larger than the limit of " + maxBytes + " bytes");
            }
            TextFiles lines = lines(new ByteArrayInputStream(bytes), maxBytes);
            StringBuilder text = new StringBuilder();
            for (String line = lines.nextLine(); line != null; line = lines.nextLine()) {
                if (!isText(line)) {
                    throw new IllegalArgumentException(file + ":" + lines.lineNumber() + ": " + notText());
                }
                text.append(line).append('\n');
            }
            return text.toString();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static InputStream open(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new IllegalArgumentException(Printable.text(file.toString()) + " is a directory; name a file");
            }
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** Reads line by line, never waiting for more input than the line at hand. */
    public static TextFiles lines(InputStream source, int maxLineLength) throws IOException {
        InputStream in = new BufferedInputStream(source);
        return new TextFiles(new InputStreamReader(in, charsetOf(in)), maxLineLength);
    }

    /** False if the line held bytes that its encoding does not allow; {@link #notText} then says so. */
    public static boolean isText(String line) {
        return line.indexOf(UNDECODABLE) < 0 && line.indexOf('\0') < 0;
    }

    public static String notText() {
        return "this is neither UTF-8 nor UTF-16 text; save the file as UTF-8";
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String nextLine() throws IOException {
        int c = nextChar();
        if (afterCarriageReturn && c == '\n') {
            c = nextChar();
        }
        if (c < 0) {
            return null;
        }
        lineNumber++;
        StringBuilder line = new StringBuilder();
        for (; c >= 0 && c != '\n' && c != '\r'; c = nextChar()) {
            if (line.length() == maxLineLength) {
                throw new IOException("line " + lineNumber + " is longer than " + maxLineLength + " characters");
            }
            // Files that were joined together have a mark in the middle.
            if (c != BYTE_ORDER_MARK || line.length() > 0) {
                line.append((char) c);
            }
        }
        afterCarriageReturn = c == '\r';
        return line.toString();
    }

    public int lineNumber() {
        return lineNumber;
    }

    /** Or -1 at the end. A {@code BufferedReader} would take a lock for each. */
    private int nextChar() throws IOException {
        if (taken == filled) {
            taken = 0;
            filled = Math.max(0, reader.read(buffer));
        }
        return taken < filled ? buffer[taken++] : -1;
    }

    /** Without a mark, UTF-16 shows in the zero half of its first character. */
    private static Charset charsetOf(InputStream in) throws IOException {
        in.mark(2);
        int first = in.read();
        int second = first == '\n' && in.available() == 0 ? -1 : in.read();
        in.reset();
        if ((first == 0xFE && second == 0xFF) || (first == 0 && second > 0)) {
            return UTF_16BE;
        }
        return (first == 0xFF && second == 0xFE) || (first > 0 && second == 0) ? UTF_16LE : UTF_8;
    }

    private static IllegalArgumentException unreadable(String file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "there is no such file; check the path";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied; check the file's owner and mode";
        }
        return new IllegalArgumentException(Printable.text("cannot read " + file + ": " + reason), cause);
    }
}
