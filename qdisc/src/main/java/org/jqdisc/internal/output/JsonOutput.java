package org.jqdisc.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Unit;
import org.jspecify.annotations.Nullable;

/** tc's JSON, always well formed. */
final class JsonOutput implements Output {
    private static final JsonFactory FACTORY = new JsonFactory().setRootValueSeparator(null);

    private enum Bracket {
        OPEN_OBJECT,
        CLOSE_OBJECT,
        OPEN_ARRAY,
        CLOSE_ARRAY
    }

    private final Style style;
    private final JsonGenerator generator;

    private JsonOutput(Style style, JsonGenerator generator) {
        this.style = style;
        this.generator = generator;
    }

    static Output create(Style style, OutputStream out) {
        try {
            JsonGenerator generator = FACTORY.createGenerator(out);
            generator.disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
            if (style.has(Style.Flag.PRETTY)) {
                generator.setPrettyPrinter(new TcIndentation());
            }
            return new JsonOutput(style, generator);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Style style() {
        return style;
    }

    @Override
    public <T> void value(@Nullable String key, @Nullable String template, Unit<T> unit, T value) {
        if (key != null) {
            json(key, unit.json(value));
        }
    }

    @Override
    public void word(String key, String template, String word) {
        json(key, word);
    }

    @Override
    public void text(String text) {}

    @Override
    public void separate() {}

    @Override
    public void blankLine(String indent) {}

    @Override
    public void json(@Nullable String key, @Nullable Object value) {
        try {
            if (key != null && generator.getOutputContext().inObject()) {
                generator.writeFieldName(key);
            }
            write(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void openObject(@Nullable String key) {
        json(key, Bracket.OPEN_OBJECT);
    }

    @Override
    public void closeObject() {
        json(null, Bracket.CLOSE_OBJECT);
    }

    @Override
    public void openArray(@Nullable String key) {
        json(key, Bracket.OPEN_ARRAY);
    }

    @Override
    public void closeArray() {
        json(null, Bracket.CLOSE_ARRAY);
    }

    @Override
    public void finish() {
        if (generator.getOutputContext().inRoot()) {
            try {
                generator.writeRaw('\n');
                generator.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void write(@Nullable Object value) throws IOException {
        if (value instanceof Long number) {
            generator.writeNumber(number);
        } else if (value instanceof Bracket bracket) {
            writeBracket(bracket);
        } else if (value instanceof Double real) {
            generator.writeNumber(Decimals.general(real));
        } else if (value instanceof Number number) {
            generator.writeNumber(number.toString());
        } else if (value instanceof Boolean truth) {
            generator.writeBoolean(truth);
        } else if (value instanceof List<?> list) {
            generator.writeStartArray();
            for (Object element : list) {
                write(element);
            }
            generator.writeEndArray();
        } else if (value == null) {
            generator.writeNull();
        } else {
            generator.writeString(value.toString());
        }
    }

    private void writeBracket(Bracket bracket) throws IOException {
        switch (bracket) {
            case OPEN_OBJECT -> generator.writeStartObject();
            case CLOSE_OBJECT -> generator.writeEndObject();
            case OPEN_ARRAY -> generator.writeStartArray();
            case CLOSE_ARRAY -> generator.writeEndArray();
        }
    }
}
