package org.jqdisc.vm;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Where the host's apt gets Debian from. A mirror serves every suite, whichever of them the host runs. */
record Mirror(String main, Optional<String> security) {
    static final Path KEYRING = Path.of("/usr/share/keyrings/debian-archive-keyring.gpg");

    private static final String SUITE = "(bullseye|bookworm|trixie|forky|sid|(old)*stable|testing|unstable)";

    private record Source(String uri, String suite) {}

    static Optional<Mirror> ofHost() {
        // The first answer leaves out other people's archives, but there is none before the host's first update.
        return of(sources("Origin: Debian")).or(() -> of(sources("--no-release-info")));
    }

    /** From lines of a URI and a suite. Others name their suites after Debian's too, but have no "-updates". */
    static Optional<Mirror> of(List<String> lines) {
        List<Source> sources = lines.stream()
                .map(line -> line.split(" ", -1))
                .filter(words -> words.length == 2)
                .map(words -> new Source(words[0], words[1]))
                .filter(source -> !source.uri.startsWith("cdrom:"))
                .sorted(Comparator.comparing(source -> !source.suite.endsWith("-updates")))
                .toList();
        return first(sources, SUITE + "(-updates)?").map(main -> new Mirror(main, first(sources, SUITE + "-security")));
    }

    /** The text of a {@code sources.list}. */
    String sources(Suite suite, Architecture architecture) {
        String line = "deb [arch=" + architecture.debian() + " target=Packages signed-by=" + KEYRING + "] %s %s main\n";
        return line.formatted(main, suite)
                + line.formatted(main, suite + "-backports")
                + security.map(uri -> line.formatted(uri, suite + "-security")).orElse("");
    }

    private static Optional<String> first(List<Source> sources, String suite) {
        return sources.stream()
                .filter(source -> source.suite.matches(suite))
                .map(Source::uri)
                .findFirst();
    }

    private static List<String> sources(String selection) {
        List<String> arguments =
                List.of("indextargets", "--format", "$(REPO_URI) $(RELEASE)", "Component: main", selection);
        return HostProgram.lookUp("apt-get")
                .map(apt ->
                        apt.attempt(Path.of("/"), arguments).output().lines().toList())
                .orElse(List.of());
    }
}
