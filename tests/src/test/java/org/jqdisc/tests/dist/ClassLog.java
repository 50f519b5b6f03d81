package org.jqdisc.tests.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** Shows where a JVM took its classes from. One that refuses a class archive says nothing, and is merely slow. */
public final class ClassLog {
    /** Goes before the launcher in a shell's command. */
    public static final String ON = "env JQDISC_JAVA_OPTIONS=-Xlog:class+load ";

    private ClassLog() {}

    public static void assertAllFromAnArchive(String log) {
        assertThat(linesWith(log, " org.jqdisc.cli.Main source: "))
                .isNotEmpty()
                .allMatch(line -> line.endsWith("shared objects file"));
        assertThat(linesWith(log, " source: file:")).isEmpty();
    }

    /** Without our archive, the JVM must at least keep its own. */
    static void assertOnlyTheJvmsFromAnArchive(String log) {
        assertThat(linesWith(log, " org.jqdisc.cli.Main source: file:")).hasSize(1);
        assertThat(linesWith(log, " java.lang.Object source: shared objects file"))
                .hasSize(1);
    }

    private static List<String> linesWith(String log, String text) {
        return log.lines().filter(line -> line.contains(text)).toList();
    }
}
