package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.List;

/** What must hold for every outcome. */
final class Oracle {
    private static final List<String> OF_JAVA = List.of("Exception", "java.", "For input string", "null");
    private static final JsonFactory STRICT_JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private Oracle() {}

    static void require(boolean holds, String rule, Object evidence) {
        if (!holds) {
            throw violation(rule, evidence);
        }
    }

    /** An error is one or two lines, with no word of Java's that the input does not have. */
    static void requireCleanError(String message, byte[] input) {
        long lines = message == null ? 0 : message.lines().count();
        require(lines == 1 || lines == 2, "an error is one or two lines", message);
        requireHarmless(message);
        for (String word : OF_JAVA) {
            require(!message.contains(word) || mayBeQuoted(word, input), "an error is in the user's terms", message);
        }
    }

    /** Nothing that was read can steer the terminal. */
    static void requireHarmless(String text) {
        require(
                text.chars().noneMatch(c -> Character.isISOControl(c) && c != '\n' && c != '\t'),
                "text has no control characters",
                text);
    }

    /** Any number of documents, each well formed and with no key twice. */
    static void requireJson(String text) {
        try (JsonParser parser = STRICT_JSON.createParser(text)) {
            while (parser.nextToken() != null) {
                parser.finishToken();
            }
        } catch (IOException e) {
            throw violation("JSON parses (" + e.getMessage() + ")", text);
        }
    }

    /** UTF-16 has a zero beside each of these letters. */
    private static boolean mayBeQuoted(String word, byte[] input) {
        return new String(input, ISO_8859_1).replace("\0", "").contains(word);
    }

    private static AssertionError violation(String rule, Object evidence) {
        return new AssertionError("it does not hold that " + rule + ": " + evidence);
    }
}
