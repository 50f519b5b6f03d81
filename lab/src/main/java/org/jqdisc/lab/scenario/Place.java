package org.jqdisc.lab.scenario;

import org.jqdisc.internal.text.Printable;

/**
 * Where a value was written.
 *
 * @param source a file and line, or an option of the command line
 * @param path the keys that lead to the value, joined by dots
 */
record Place(String source, String path) {
    static Place option(String name) {
        return new Place(name, "");
    }

    String pathTo(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    IllegalArgumentException mistake(String problem) {
        return new IllegalArgumentException(
                Printable.text(source + ": " + (path.isEmpty() ? "" : path + ": ")) + problem);
    }
}
