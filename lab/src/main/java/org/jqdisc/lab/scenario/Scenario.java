package org.jqdisc.lab.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jqdisc.internal.text.TextFiles;

/** A checked scenario. Any mistake in one is an {@link IllegalArgumentException} with its line and key. */
public record Scenario(String name, String title, String description, List<Point> points) {
    /** The built-in scenario of this name, or else the file. */
    public static Scenario load(String nameOrFile, Overrides overrides) {
        if (BuiltInScenarios.names().contains(nameOrFile)) {
            return parse(nameOrFile, BuiltInScenarios.text(nameOrFile), overrides);
        }
        Path file = Path.of(nameOrFile);
        if (nameOrFile.matches("[\\w-]*") && !Files.isRegularFile(file)) {
            throw BuiltInScenarios.unknown("scenario or file", nameOrFile);
        }
        return parse(nameOrFile, TextFiles.read(file, YamlReader.MAX_BYTES), overrides);
    }

    /** The scenario that the command line describes by itself. */
    public static Scenario of(Overrides overrides) {
        if (!overrides.isComplete()) {
            throw new IllegalArgumentException(
                    "name a scenario (see 'jqdisc lab list'), or give all of --rate, --rtt, --flows and --qdisc");
        }
        return expand("comparison", new Node.Mapping(Place.option("the command line"), Map.of()), overrides);
    }

    /** The scenario in this text, which messages call {@code file}. */
    public static Scenario parse(String file, String yaml, Overrides overrides) {
        String name = file.substring(file.lastIndexOf('/') + 1).replaceFirst("(?i)(?<=[^.])\\.ya?ml$", "");
        return expand(name, YamlReader.read(file, yaml), overrides);
    }

    private static Scenario expand(String name, Node written, Overrides overrides) {
        Node document = overrides.applyTo(written);
        List<Point> points = new Grid(document).points(overrides.only());
        return new Scenario(name, text(document, "title", name), text(document, "description", ""), points);
    }

    static String text(Node document, String key, String otherwise) {
        Node value = document.entries().get(key);
        return value == null || value.text().isEmpty() ? otherwise : value.text();
    }
}
