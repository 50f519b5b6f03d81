package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class OutputRelayTest {
    private final ByteArrayOutputStream sink = new ByteArrayOutputStream();

    @Test
    void theEndIsFoundWhereverTheStreamIsCut() throws IOException {
        String output = "a\377\377ma\377marK\377";
        String stream = output + "\377mark042";
        for (int cut = 0; cut <= stream.length(); cut++) {
            sink.reset();

            assertThat(copy(stream.substring(0, cut), stream.substring(cut))).hasValue(42);
            assertThat(sink.toString(ISO_8859_1)).isEqualTo(output);
        }
    }

    @Test
    void aGuestThatDiesHasNoStatus() throws IOException {
        assertThat(copy("so far", "\377mark04")).isEmpty();
        assertThat(sink.toString(ISO_8859_1)).isEqualTo("so far");
    }

    private OptionalInt copy(String first, String second) throws IOException {
        var pieces = new SequenceInputStream(
                new ByteArrayInputStream(first.getBytes(ISO_8859_1)),
                new ByteArrayInputStream(second.getBytes(ISO_8859_1)));
        return new OutputRelay("mark").copy(Channels.newChannel(pieces), sink);
    }
}
