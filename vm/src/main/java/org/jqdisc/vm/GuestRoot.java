package org.jqdisc.vm;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The programs of a guest in which the host's cannot run: a few of Debian's packages for its architecture. */
final class GuestRoot {
    /** Busybox's modprobe ignores our rules, and its shell puts its own ip and tc before the real ones. */
    private static final List<String> PACKAGES = List.of("busybox-static", "dash", "kmod", "iproute2");

    private GuestRoot() {}

    /** The unpacked packages, with everything under {@code usr}. */
    static Path of(Suite suite, Architecture architecture, Cache cache, Consumer<String> progress) {
        return cache.entry("roots/" + suite + "-" + architecture + "-" + Cache.digest(PACKAGES.toString()), into -> {
            new Archive(suite, architecture, cache, progress).unpackWithDependencies(PACKAGES, into);
            DebianPackage.mergeUsr(into);
            FileTrees.delete(into.resolve("usr/share"));
        });
    }
}
