package org.jqdisc.lab.scenario;

import java.util.List;
import java.util.Map;

/** A part of a scenario as written. Scalars stay text, so YAML's guesses at their types never apply. */
sealed interface Node {
    Place place();

    default String text() {
        throw place().mistake("expected a single value, not a list or a mapping");
    }

    default Map<String, Node> entries() {
        throw place().mistake("expected a mapping: lines of the form \"key: value\"");
    }

    record Scalar(Place place, @Override String text) implements Node {}

    record Sequence(Place place, List<Node> items) implements Node {}

    record Mapping(Place place, @Override Map<String, Node> entries) implements Node {}
}
