package org.jqdisc.lab.scenario;

import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.lab.Resources;

/** The scenarios that come with jqdisc: every file in one directory of resources. */
public final class BuiltInScenarios {
    private static final String DIRECTORY = "scenarios";
    private static final String EXTENSION = ".yaml";

    private BuiltInScenarios() {}

    public static List<String> names() {
        return Resources.list(DIRECTORY).stream()
                .map(file -> file.substring(0, file.length() - EXTENSION.length()))
                .toList();
    }

    /** The scenario's YAML. */
    public static String text(String name) {
        if (!names().contains(name)) {
            throw unknown("scenario", name);
        }
        return Resources.text(DIRECTORY + "/" + name + EXTENSION);
    }

    public static String title(String name) {
        return Scenario.text(YamlReader.read(name, text(name)), "title", name);
    }

    static IllegalArgumentException unknown(String what, String name) {
        return new IllegalArgumentException("there is no " + what + " " + Printable.quote(name) + "; "
                + Spelling.suggest(name, names(), "see 'jqdisc lab list'"));
    }
}
