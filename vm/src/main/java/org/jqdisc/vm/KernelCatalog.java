package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The kernels of one architecture that have names: those in the cache, and those that Debian serves. */
public final class KernelCatalog {
    /**
     * One kernel.
     *
     * @param name the shortest that selects it
     * @param source Debian's suite, or "cache" if it needs no download
     */
    public record Entry(String name, String release, String source) {}

    private final DebianKernels debian;

    public KernelCatalog(Architecture architecture, Cache cache, Consumer<String> progress) {
        this.debian = new DebianKernels(architecture, cache, progress);
    }

    /** Needs no network. */
    public List<Entry> cached() {
        Path directory = debian.cache().root().resolve(DebianKernels.DIRECTORY);
        List<Entry> entries = new ArrayList<>();
        try {
            for (Path tree : Files.isDirectory(directory) ? FileTrees.list(directory, "[0-9]*") : List.<Path>of()) {
                KernelImage image = KernelImage.read(KernelLayout.imageIn(tree));
                if (image.architecture() == debian.architecture()) {
                    entries.add(new Entry(DebianKernels.nameOf(tree), image.release(), "cache"));
                }
            }
        } catch (IOException e) {
            throw VmException.of("read the cached kernels", e, "Delete the damaged one from " + directory + ".");
        }
        return entries;
    }

    /** The ordinary flavour of each release that Debian has with its headers, unless it is cached. */
    public List<Entry> available() {
        Set<String> takenNames = new HashSet<>();
        Set<String> takenReleases = new HashSet<>();
        for (Entry entry : cached()) {
            takenNames.add(entry.name);
            takenReleases.add(entry.release);
        }
        List<Entry> entries = new ArrayList<>();
        for (Suite suite : Suite.hostsFirst()) {
            for (DebianRelease release : debian.releases(suite)) {
                if (release.isGeneric()) {
                    String name = takenNames.add(release.series()) ? release.series() : release.name();
                    if (takenReleases.add(release.name())) {
                        String backports = debian.isBackport(suite, release) ? "-backports" : "";
                        entries.add(new Entry(name, release.name(), suite + backports));
                    }
                }
            }
        }
        return entries;
    }
}
