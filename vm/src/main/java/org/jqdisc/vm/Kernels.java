package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a kernel by Debian's name for it, or by path. */
public final class Kernels {
    /** The series that Debian 12 serves. They mean Debian's kernels even beside a file of that name. */
    public static final List<String> SERIES = List.of("6.1", "6.12");

    public static final String DEFAULT = "6.12";

    private final Cache cache;
    private final Consumer<String> progress;

    /** {@code progress} hears of each slow step, and nothing when all is cached. */
    public Kernels(Cache cache, Consumer<String> progress) {
        this.cache = cache;
        this.progress = progress;
    }

    /**
     * A kernel by one of Debian's series or releases, or by the path of an image, of a directory with unpacked packages,
     * of a built source tree, of a directory with {@code .deb} files, or of such files with commas between them.
     */
    public Kernel resolve(String name) {
        return resolve(name, null);
    }

    /** The same for one architecture. Without one a series means x86_64, and any other name speaks for itself. */
    public Kernel resolve(String name, @Nullable Architecture architecture) {
        try {
            var kernel = new Kernel(isDebians(name) ? debian(name, architecture) : local(name), cache, progress);
            if (architecture != null && kernel.architecture() != architecture) {
                throw new IllegalArgumentException("kernel " + kernel + " is for " + kernel.architecture() + ", not "
                        + architecture + ".\nName another, or leave out --arch.");
            }
            return kernel;
        } catch (IOException e) {
            throw VmException.of("read the kernel " + name, e, "Check that its files are complete and readable.");
        }
    }

    private static boolean isDebians(String name) {
        return SERIES.contains(name)
                || (DebianRelease.NAME.matcher(name).matches()
                        && !name.endsWith(".deb")
                        && !Files.exists(Path.of(name)));
    }

    private Path debian(String name, @Nullable Architecture wanted) throws IOException {
        Architecture architecture = wanted != null
                ? wanted
                : Stream.of(Architecture.values())
                        .filter(named -> name.contains("-" + named.debian()))
                        .findFirst()
                        .orElse(Architecture.X86_64);
        return KernelLayout.imageIn(new DebianKernels(architecture, cache, progress).tree(name));
    }

    private Path local(String name) throws IOException {
        if (name.endsWith(".deb") && !Files.isDirectory(Path.of(name))) {
            List<String> files = Files.exists(Path.of(name)) ? List.of(name) : List.of(name.split(",", -1));
            return packaged(files.stream().map(Kernels::existing).toList());
        }
        Path path = existing(name);
        if (!Files.isDirectory(path)) {
            return path;
        }
        List<Path> packages = FileTrees.list(path, "*.deb");
        boolean isUnpacked = Stream.of("boot", "lib/modules", "usr/lib/modules", "arch")
                .anyMatch(part -> Files.isDirectory(path.resolve(part)));
        return isUnpacked || packages.isEmpty() ? KernelLayout.imageIn(path) : packaged(packages);
    }

    private Path packaged(List<Path> packages) throws IOException {
        List<String> state = new ArrayList<>();
        for (Path file : packages) {
            state.add(file.toRealPath() + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
        }
        state.sort(null);
        Path tree = cache.entry(DebianKernels.DIRECTORY + "/deb-" + Cache.digest(state.toString()), into -> {
            progress.accept("Unpacking " + packages.size() + (packages.size() == 1 ? " package" : " packages"));
            DebianPackage.extract(packages, into);
            int images = KernelLayout.imagesIn(into).size();
            if (images != 1) {
                throw new IllegalArgumentException("the packages hold " + images + " kernel images.\n"
                        + "Name the image, modules and headers of one kernel: --kernel IMAGE.deb,HEADERS.deb");
            }
        });
        return KernelLayout.imageIn(tree);
    }

    private static Path existing(String name) {
        Path path = Path.of(name).toAbsolutePath();
        if (name.isEmpty() || !Files.exists(path)) {
            throw new IllegalArgumentException("there is no kernel '" + name + "'.\nName " + String.join(", ", SERIES)
                    + " or the path of a kernel image. 'jqdisc vm --list' shows more.");
        }
        return path;
    }
}
