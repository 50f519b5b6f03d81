package org.jqdisc.internal.host;

import java.nio.file.Path;
import org.jqdisc.internal.text.Printable;

/** The network namespaces that {@code ip netns} knows by name. */
public final class NamedNamespaces {
    public static final String DIRECTORY = "/var/run/netns";

    private NamedNamespaces() {}

    public static Path file(String name) {
        if (name.isEmpty() || name.equals(".") || name.equals("..") || name.contains("/") || name.contains("\0")) {
            throw new IllegalArgumentException(
                    Printable.quote(name) + " cannot name a network namespace; \"ip netns\" lists those that exist");
        }
        return Path.of(DIRECTORY, name);
    }
}
