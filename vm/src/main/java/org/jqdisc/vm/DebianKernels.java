package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Debian's kernels for one architecture. A name is unpacked into the cache at the release that was the newest on first
 * use. The headers come with the image, because Debian withdraws them as soon as there is a newer release.
 */
record DebianKernels(Architecture architecture, Cache cache, Consumer<String> progress) {
    static final String DIRECTORY = "kernels";

    /** The unpacked packages. */
    Path tree(String name) {
        boolean isPlain = architecture == Architecture.X86_64 || name.contains("-" + architecture.debian());
        return cache.entry(DIRECTORY + "/" + name + (isPlain ? "" : "-" + architecture), into -> fetch(name, into));
    }

    /** The name under which a tree was fetched. */
    static String nameOf(Path tree) {
        return tree.getFileName().toString().replaceFirst("^([\\d.]+(-\\d+|\\+[\\w.]+)?)-arm64$", "$1");
    }

    /** The newest first. */
    List<DebianRelease> releases(Suite suite) {
        return DebianRelease.among(archive(suite).namesFrom("linux-"));
    }

    boolean isBackport(Suite suite, DebianRelease release) {
        return archive(suite).field(release.headers(), "Version").contains("~bpo");
    }

    private void fetch(String name, Path into) throws IOException {
        HostProgram.find("depmod", "kmod");
        var series = new TreeSet<String>();
        for (Suite suite : Suite.hostsFirst()) {
            List<DebianRelease> releases = releases(suite);
            Optional<DebianRelease> found =
                    releases.stream().filter(release -> release.answersTo(name)).findFirst();
            if (found.isPresent()) {
                unpack(suite, found.get(), into);
                index(into, found.get().name());
                return;
            }
            releases.forEach(release -> series.add(release.series()));
        }
        throw new IllegalArgumentException(
                "there is no kernel '" + name + "' with headers in Debian for " + architecture + ".\nName "
                        + String.join(", ", series) + ", a path, or a release that 'jqdisc vm --list' shows.");
    }

    private void unpack(Suite suite, DebianRelease release, Path into) {
        Archive archive = archive(suite);
        List<String> packages = new ArrayList<>(release.images());
        packages.add(release.headers());
        List<String> needed = archive.dependencies(release.headers());
        needed.stream().filter(name -> name.startsWith("linux-headers-")).forEach(packages::add);
        List<String> kbuild =
                needed.stream().filter(name -> name.startsWith("linux-kbuild-")).toList();
        if (architecture.isNative()) {
            packages.addAll(kbuild);
        } else {
            // Kbuild's own programs run on the host.
            new Archive(suite, Architecture.host(), cache, progress).unpack(kbuild, into);
        }
        archive.unpack(packages, into);
    }

    private void index(Path tree, String release) throws IOException {
        Path base = Files.isDirectory(tree.resolve("lib/modules/" + release + "/kernel")) ? tree : tree.resolve("usr");
        for (String link : List.of("build", "source")) {
            // They name the headers by the path that these have when installed.
            Files.deleteIfExists(base.resolve("lib/modules/" + release + "/" + link));
        }
        ModuleIndex.make(base, release, progress);
    }

    private Archive archive(Suite suite) {
        return new Archive(suite, architecture, cache, progress);
    }
}
