package org.jqdisc.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Unit;
import org.jspecify.annotations.Nullable;

/** tc's text. An entry is gathered until it is finished. */
final class TextOutput implements Output {
    private final Style style;
    private final OutputStream out;
    private final StringBuilder entry = new StringBuilder();

    TextOutput(Style style, OutputStream out) {
        this.style = style;
        this.out = out;
    }

    @Override
    public Style style() {
        return style;
    }

    @Override
    public <T> void value(@Nullable String key, @Nullable String template, Unit<T> unit, T value) {
        String text = template == null ? "" : unit.text(value, style);
        if (template != null && !text.isEmpty()) {
            entry.append(template.replace("{}", text));
        }
    }

    @Override
    public void word(String key, String template, String word) {
        entry.append(template.replace("{}", Printable.text(word)));
    }

    @Override
    public void text(String text) {
        entry.append(text);
    }

    @Override
    public void separate() {
        if (!entry.isEmpty() && !Character.isWhitespace(entry.charAt(entry.length() - 1))) {
            entry.append(' ');
        }
    }

    @Override
    public void blankLine(String indent) {
        writeLine(indent);
    }

    @Override
    public void json(@Nullable String key, @Nullable Object value) {}

    @Override
    public void openObject(@Nullable String key) {}

    @Override
    public void closeObject() {}

    @Override
    public void openArray(@Nullable String key) {}

    @Override
    public void closeArray() {}

    @Override
    public void finish() {
        if (entry.isEmpty()) {
            return;
        }
        String text = style.has(Style.Flag.ONELINE) ? entry.toString().replace('\n', '\\') : entry.toString();
        entry.setLength(0);
        writeLine(text);
    }

    private void writeLine(String text) {
        try {
            out.write(text.getBytes(UTF_8));
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
