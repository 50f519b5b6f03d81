package org.jqdisc.internal.output;

import java.io.OutputStream;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Text or JSON, behind one set of calls, so that the two cannot drift apart and no text can leak into
 * JSON. Each format ignores the calls that are for the other.
 */
public interface Output {
    static Output of(Style style, OutputStream out) {
        return style.has(Style.Flag.JSON) ? JsonOutput.create(style, out) : new TextOutput(style, out);
    }

    Style style();

    default boolean isJson() {
        return style().has(Style.Flag.JSON);
    }

    /**
     * Prints a value in either format.
     *
     * @param key its name in JSON, or null for none
     * @param template text with {@code {}} for the value, or null for none; not printed for an empty value
     */
    <T> void value(@Nullable String key, @Nullable String template, Unit<T> unit, T value);

    /** Prints a word in either format. It may come from a user or from the kernel. */
    void word(String key, String template, String word);

    /** Text only. A newline in it continues the entry, so {@code -oneline} prints it as a backslash. */
    void text(String text);

    /** Text only: a space, unless the text so far ends in one. */
    void separate();

    /** Text only: a line between entries that holds nothing but this indent. */
    void blankLine(String indent);

    /** JSON only: a string, boolean, number, list of those, or null. Inside an array the key is ignored. */
    void json(@Nullable String key, @Nullable Object value);

    void openObject(@Nullable String key);

    void closeObject();

    void openArray(@Nullable String key);

    void closeArray();

    /** Ends the last line of an entry in text, or of a document in JSON, and hands over what was printed. */
    void finish();
}
