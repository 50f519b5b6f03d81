package org.jqdisc.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * A test written as a terminal would show it. After a {@code # title}, each {@code $ command} is followed by all that it
 * prints, less trailing spaces, and by {@code [N]} unless its status is 0.
 */
public record Transcript(String title, String text) {
    /** The transcripts of a resource beside this test. */
    public static List<Transcript> load(Class<?> test, String resource) throws IOException {
        List<Transcript> transcripts = new ArrayList<>();
        try (InputStream in = test.getResourceAsStream(resource)) {
            for (String block : new String(in.readAllBytes(), UTF_8).split("(?:\\A|\n\n)# ")) {
                if (!block.isBlank()) {
                    String[] parts = block.split("\n", 2);
                    transcripts.add(new Transcript(parts[0], parts[1].strip()));
                }
            }
        }
        return transcripts;
    }

    /** Runs the commands in one shell, after {@code setup}. */
    public void check(Sandbox sandbox, String setup) {
        StringBuilder script = new StringBuilder("exec 2>&1\n" + setup + "\n");
        for (String line : text.lines().filter(line -> line.startsWith("$ ")).toList()) {
            script.append("printf '%s\\n' '").append(line.replace("'", "'\\''")).append("'\n");
            script.append("{ ").append(line.substring(2)).append("\n} || echo \"[$?]\"\n");
        }
        String shown = sandbox.run(script.toString()).out();
        assertThat(shown.replaceAll("(?m) +$", "").strip()).isEqualTo(text);
    }

    @Override
    public String toString() {
        return title;
    }
}
