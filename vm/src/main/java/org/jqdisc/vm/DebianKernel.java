package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One of Debian's kernel series, unpacked into the cache at the point release that was current on first use. The headers
 * come with the image, because Debian withdraws them as soon as there is a newer release.
 */
final class DebianKernel {
    private final String series;
    private final Cache cache;
    private final Consumer<String> progress;

    DebianKernel(String series, Cache cache, Consumer<String> progress) {
        this.series = series;
        this.cache = cache;
        this.progress = progress;
    }

    /** The unpacked packages, with {@code boot/}, {@code lib/modules/} and {@code usr/src/}. */
    Path tree() {
        return cache.entry("kernels/" + series, this::fetch);
    }

    Path headers(String release) {
        return headersIn(tree(), release);
    }

    private static Path headersIn(Path tree, String release) {
        return tree.resolve("usr/src/linux-headers-" + release);
    }

    private void fetch(Path into) throws IOException {
        HostProgram depmod = HostProgram.find("depmod", "kmod");
        var apt = new Apt(into, progress);
        apt.unpack(
                () -> packages(apt),
                "Check the network and that apt has Debian 12's sources, or name a kernel image with --kernel PATH.");
        for (Path modules : FileTrees.list(into.resolve("lib/modules"), "*")) {
            String release = modules.getFileName().toString();
            relocateHeaders(headersIn(into, release), modules);
            progress.accept("Indexing the modules of " + release);
            depmod.run(into, "-b", into.toString(), release);
        }
    }

    private List<String> packages(Apt apt) {
        DebianRelease release = DebianRelease.newest(series, apt.namesFrom("linux-"));
        List<String> packages = new ArrayList<>(List.of(release.image(), release.headers()));
        apt.dependencies(release.headers()).stream()
                .filter(needed -> needed.startsWith("linux-headers-") || needed.startsWith("linux-kbuild-"))
                .forEach(packages::add);
        return packages;
    }

    /** Two links and the top Makefile name the headers by the path that they have when installed. */
    private static void relocateHeaders(Path headers, Path modules) throws IOException {
        Files.deleteIfExists(modules.resolve("build"));
        Files.deleteIfExists(modules.resolve("source"));
        Path makefile = headers.resolve("Makefile");
        String beside = "$(realpath $(dir $(lastword $(MAKEFILE_LIST)))..)/";
        Files.writeString(makefile, Files.readString(makefile).replace("/usr/src/", beside));
    }
}
