package org.jqdisc.tests.tree;

import java.io.IOException;
import java.nio.file.Files;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.Resources;

/** Builds {@code fault.so}, which refuses or signals at a chosen step of apply; {@code fault.c} says how. */
final class Faults {
    private Faults() {}

    static void install(Namespace namespace) throws IOException {
        Files.writeString(namespace.directory().resolve("fault.c"), Resources.text(Faults.class, "fault.c"));
        namespace.sh("cc -shared -fPIC -O2 -o fault.so fault.c");
    }
}
