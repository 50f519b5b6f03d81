package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A release of Debian, together with its updates and its backports. The oldest comes first. */
public enum Suite {
    BOOKWORM(11, 12, 36, "libelf1", "libssl3"),
    TRIXIE(12, 14, 41, "libelf1t64", "libssl3t64");

    private final int oldestGcc;
    private final int newestGcc;
    private final int glibcMinor;
    private final String libelf;
    private final String libssl;

    Suite(int oldestGcc, int newestGcc, int glibcMinor, String libelf, String libssl) {
        this.oldestGcc = oldestGcc;
        this.newestGcc = newestGcc;
        this.glibcMinor = glibcMinor;
        this.libelf = libelf;
        this.libssl = libssl;
    }

    /** The one that the host runs, if any. */
    public static Optional<Suite> ofHost() {
        try {
            List<String> facts = Files.readAllLines(Path.of("/etc/os-release"));
            return Stream.of(values())
                    .filter(suite -> facts.contains("VERSION_CODENAME=" + suite))
                    .findFirst();
        } catch (IOException unknownSystem) {
            return Optional.empty();
        }
    }

    /** All, beginning with the host's, whose kernels need no other toolchain. */
    public static List<Suite> hostsFirst() {
        Optional<Suite> host = ofHost();
        return Stream.of(values())
                .sorted(Comparator.comparing(suite -> !host.equals(Optional.of(suite))))
                .toList();
    }

    /** The oldest that has this version of gcc, and runs programs that need glibc 2.{@code glibcMinor}. */
    public static Optional<Suite> with(int gcc, int glibcMinor) {
        return Stream.of(values())
                .filter(suite -> suite.oldestGcc <= gcc && gcc <= suite.newestGcc && glibcMinor <= suite.glibcMinor)
                .findFirst();
    }

    public static Suite newest() {
        return values()[values().length - 1];
    }

    public int newestGcc() {
        return newestGcc;
    }

    /** The packages that objtool, modpost and their like link with. */
    public List<String> kbuildLibraries() {
        return List.of(libelf, libssl);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
