package org.jqdisc.lab.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.internal.text.WholeFiles;
import org.jqdisc.lab.LabException;

/** Results as JSON. */
public final class ResultFiles {
    private static final int MAX_BYTES = 512 << 20;

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private ResultFiles() {}

    public static Results read(Path file) {
        return read(file.toString(), TextFiles.read(file, MAX_BYTES));
    }

    /** The results in this text, which messages call {@code file}. */
    public static Results read(String file, String text) {
        try {
            JsonNode json = MAPPER.readTree(text);
            int format = json.path("format").asInt();
            if (format > Results.FORMAT) {
                throw new IllegalArgumentException(file + " has format " + format + ", and this jqdisc reads up to "
                        + Results.FORMAT + "; use a newer jqdisc");
            }
            if (format < 1) {
                throw notResults(file, "it has no format version");
            }
            return MAPPER.treeToValue(json, Results.class);
        } catch (JsonMappingException e) {
            throw notResults(file, pathOf(e) + " is missing or wrong");
        } catch (JsonProcessingException e) {
            throw notResults(file, "it is not JSON, or is cut short");
        }
    }

    /** Reads JSON whose keys are the snake-case names of a record's components. */
    public static <T> T parse(String json, Class<T> type) throws IOException {
        return MAPPER.readValue(json, type);
    }

    public static String toJson(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Path file, Results results) {
        replace(file, toJson(results) + "\n");
    }

    /** Writes a file whole or not at all. */
    public static void replace(Path file, String text) {
        try {
            WholeFiles.replace(file, text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new LabException("write " + file, e);
        }
    }

    private static String pathOf(JsonMappingException problem) {
        return Printable.quote(problem.getPath().stream()
                .map(step -> step.getFieldName() == null ? String.valueOf(step.getIndex()) : step.getFieldName())
                .collect(Collectors.joining(".")));
    }

    private static IllegalArgumentException notResults(String file, String why) {
        return new IllegalArgumentException(
                file + " does not hold results: " + why + "; name a results.json that 'jqdisc lab run' wrote");
    }
}
