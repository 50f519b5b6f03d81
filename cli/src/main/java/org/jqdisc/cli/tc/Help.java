package org.jqdisc.cli.tc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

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
            if (topic.equals("filter") || topic.equals("action")) {
                return text.replace("{kinds}\n", classifiers()).replace("{actions}\n", Actions.usage());
            }
            return topic.equals("qdisc") || topic.equals("class") ? text + kinds(topic.equals("class")) : text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The help that the words of an action command ask for, or null if they ask for none. */
    static @Nullable String ofActionIn(List<String> words) {
        int last = words.size() - 1;
        String before = last == 0 ? "" : words.get(last - 1);
        if (Actions.schemaOf(before) != null && words.get(last).equals("help")) {
            return ofAction(before);
        }
        boolean asked = last == 0
                ? Spelling.matches("h[elp]", words.get(0))
                : before.equals("action") && words.get(last).equals("help");
        return asked ? of("action") : null;
    }

    static String ofAction(String kind) {
        return Usage.ofAction(
                Objects.requireNonNull(Actions.usageOf(kind)), Objects.requireNonNull(Actions.schemaOf(kind)));
    }

    private static String kinds(boolean withClassesOnly) {
        StringBuilder text = new StringBuilder("\nKinds (\"jqdisc KIND help\" gives the options of one):\n");
        for (KindSpec kind : Kinds.all()) {
            if (!withClassesOnly || kind.classSchema() != null) {
                text.append(line(kind.name(), kind.summary()));
            }
        }
        return text.toString();
    }

    private static String classifiers() {
        StringBuilder text = new StringBuilder();
        for (String name : Classifiers.names()) {
            text.append(line(name, Classifiers.named(name).summary()));
        }
        return text.toString();
    }

    private static String line(String name, String summary) {
        return "  " + name + " ".repeat(SUMMARY_COLUMN - 2 - name.length()) + summary + "\n";
    }
}
