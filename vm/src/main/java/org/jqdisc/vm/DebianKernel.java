package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One of Debian's kernel series, unpacked into the cache at the point release that was current on first use. */
final class DebianKernel {
    private static final String IMAGE = "linux-image-";

    private final String series;
    private final Cache cache;
    private final Consumer<String> progress;

    DebianKernel(String series, Cache cache, Consumer<String> progress) {
        this.series = series;
        this.cache = cache;
        this.progress = progress;
    }

    /** The unpacked image package, with {@code boot/} and {@code lib/modules/}. */
    Path tree() {
        return cache.entry("kernels/" + series, this::fetchImage);
    }

    Path headers(String release) {
        return cache.entry("headers/" + release, into -> fetchHeaders(release, into))
                .resolve("usr/src/linux-headers-" + release);
    }

    private void fetchImage(Path into) throws IOException {
        HostProgram depmod = HostProgram.find("depmod", "kmod");
        String metaPackage = series.equals("6.1") ? IMAGE + "amd64" : IMAGE + series + "-amd64";
        var apt = new Apt(into, progress);
        apt.unpack(
                () -> List.of(apt.dependencies(metaPackage).stream()
                        .filter(name -> name.startsWith(IMAGE + series + "."))
                        .findFirst()
                        .orElseThrow(
                                () -> new VmException("apt's " + metaPackage + " is not a " + series + " kernel"))),
                "Check the network and that apt has Debian 12's sources, or name a kernel image with --kernel PATH.");
        for (Path modules : FileTrees.list(into.resolve("lib/modules"), "*")) {
            progress.accept("Indexing the modules of " + modules.getFileName());
            depmod.run(into, "-b", into.toString(), modules.getFileName().toString());
        }
    }

    private void fetchHeaders(String release, Path into) throws IOException {
        String name = "linux-headers-" + release;
        var apt = new Apt(into, progress);
        apt.unpack(
                () -> {
                    List<String> packages = new ArrayList<>(List.of(name));
                    apt.dependencies(name).stream()
                            .filter(needed -> needed.startsWith("linux-headers-") || needed.startsWith("linux-kbuild-"))
                            .forEach(packages::add);
                    return packages;
                },
                "Check the network. If Debian has replaced this release, delete " + tree() + " to get the new one.");
        // The top Makefile names its other half by the path it has when installed.
        Path makefile = into.resolve("usr/src/" + name + "/Makefile");
        String beside = "$(realpath $(dir $(lastword $(MAKEFILE_LIST)))..)/";
        Files.writeString(makefile, Files.readString(makefile).replace("/usr/src/", beside));
    }
}
