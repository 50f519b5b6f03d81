package org.jqdisc.internal.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchReaderTest {
    private static final String FILE = """
            # café
            add dev é0 root \\
                pfifo # limit 5

            show dev "a#b"
            """;
    private static final List<String> COMMANDS = List.of("3: add|dev|é0|root|pfifo", "5: show|dev|a#b");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void everyWayOfSavingGivesTheSameCommands(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String ending : List.of("\n", "\r\n", "\r")) {
                String saved = mark + FILE.replace("\n", ending);
                assertThat(read(saved.getBytes(Charset.forName(encoding)))).isEqualTo(COMMANDS);
                assertThat(read(saved.strip().getBytes(Charset.forName(encoding))))
                        .isEqualTo(COMMANDS);
            }
        }
    }

    @Test
    void anotherEncodingMattersOnlyOutsideComments() throws IOException {
        assertThat(read("show # café".getBytes(ISO_8859_1))).containsExactly("1: show");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(FILE.getBytes(ISO_8859_1)))
                .withMessageContaining("save the file as UTF-8");
    }

    @Test
    void aLineOfNoBreakSpacesIsBlank() throws IOException {
        assertThat(read("show\n\u00a0\n".getBytes(UTF_8))).containsExactly("1: show");
    }

    @Test
    void halfACommandIsNeverRun() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("add dev a root htb \\\n".getBytes(UTF_8)))
                .withMessageContaining("continued line");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("show dev 'a\n".getBytes(UTF_8)))
                .withMessageContaining("quote");
    }

    @Test
    void aCommandWithoutEndIsRefused() {
        assertThatIOException()
                .isThrownBy(() -> read("words \\\n".repeat(200_000).getBytes(UTF_8)))
                .withMessageContaining("longer than");
    }

    private static List<String> read(byte[] file) throws IOException {
        var reader = new BatchReader(new ByteArrayInputStream(file));
        List<String> commands = new ArrayList<>();
        for (List<String> words = reader.next(); words != null; words = reader.next()) {
            commands.add(reader.lineNumber() + ": " + String.join("|", words));
        }
        return commands;
    }
}
