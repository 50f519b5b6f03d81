package org.jqdisc.cli.tc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.frame.Kinds;

/** The usage texts, which are the files beside this class. */
final class Help {
    private static final int SUMMARY_COLUMN = 19;

    private Help() {}

    static String version() {
        return "jqdisc " + Objects.requireNonNullElse(Help.class.getPackage().getImplementationVersion(), "unpackaged")
                + "\n";
    }

    static String of(String topic) {
        try (InputStream in = Help.class.getResourceAsStream((topic.equals("help") ? "jqdisc" : topic) + ".txt")) {
            String text = new String(Objects.requireNonNull(in, topic).readAllBytes(), UTF_8);
            return topic.equals("qdisc") || topic.equals("class") ? text + kinds(topic.equals("class")) : text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String kinds(boolean withClassesOnly) {
        StringBuilder text = new StringBuilder("\nKinds (\"jqdisc KIND help\" gives the options of one):\n");
        for (KindSpec kind : Kinds.all()) {
            if (!withClassesOnly || kind.classSchema() != null) {
                String name = "  " + kind.name();
                text.append(name).append(" ".repeat(SUMMARY_COLUMN - name.length()));
                text.append(kind.summary()).append('\n');
            }
        }
        return text.toString();
    }
}
