package org.jqdisc.lab.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jqdisc.internal.text.Spelling;

/** Reads the values of one mapping, and gives each mistake its line and key. */
final class Fields {
    private final Node mapping;
    private final Variables variables;

    Fields(Node mapping, List<String> keys, Variables variables) {
        this.mapping = mapping;
        this.variables = variables;
        refuseOtherKeys(mapping, keys);
    }

    static void refuseOtherKeys(Node mapping, List<String> keys) {
        mapping.entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.place()
                        .mistake("unknown key; " + Spelling.suggest(key, keys, "use " + String.join(", ", keys)));
            }
        });
    }

    static Node require(Node mapping, String key, String example) {
        Node value = mapping.entries().get(key);
        if (value == null) {
            throw mapping.place()
                    .mistake("\"" + key + "\" is missing; add a line such as \"" + key + ": " + example + "\"");
        }
        return value;
    }

    static <T> T parse(Place place, String text, Variables variables, Function<String, T> parser) {
        try {
            return parser.apply(variables.expand(text));
        } catch (IllegalArgumentException e) {
            throw place.mistake(String.valueOf(e.getMessage()));
        }
    }

    <T> T parse(Node value, Function<String, T> parser) {
        return parse(value.place(), value.text(), variables, parser);
    }

    <T> Optional<T> get(String key, Function<String, T> parser) {
        return node(key).map(value -> parse(value, parser));
    }

    Optional<Node> node(String key) {
        return Optional.ofNullable(mapping.entries().get(key));
    }

    /** A mistake at this key or, if it was left out, at the mapping. */
    IllegalArgumentException mistake(String key, String problem) {
        return node(key).orElse(mapping).place().mistake(problem);
    }
}
