package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds a kernel by Debian's series or by path. */
public final class Kernels {
    /** The series that Debian 12 serves. */
    public static final List<String> SERIES = List.of("6.1", "6.12");

    public static final String DEFAULT = "6.12";

    private final Cache cache;
    private final Consumer<String> progress;

    /** {@code progress} hears one line before each slow step, and nothing when all is cached. */
    public Kernels(Cache cache, Consumer<String> progress) {
        this.cache = cache;
        this.progress = progress;
    }

    /** A kernel from one of {@link #SERIES}, the path of a bzImage, or a directory that has one in {@code boot/}. */
    public Kernel resolve(String name) {
        try {
            return SERIES.contains(name) ? debian(name) : local(name);
        } catch (IOException e) {
            throw VmException.of("read the kernel " + name, e, "Check that its files are complete and readable.");
        }
    }

    private Kernel debian(String series) throws IOException {
        var kernel = new DebianKernel(series, cache, progress);
        Path image = imageIn(kernel.tree());
        String release = KernelImage.read(image).release();
        return new Kernel(release, image, modulesOf(image, release), () -> kernel.headers(release), cache, progress);
    }

    private Kernel local(String name) throws IOException {
        Path path = Path.of(name).toAbsolutePath();
        if (name.isEmpty() || !Files.exists(path)) {
            throw new IllegalArgumentException("there is no kernel '" + name + "'.\nName " + String.join(", ", SERIES)
                    + " or the path of a kernel image.");
        }
        Path image = (Files.isDirectory(path) ? imageIn(path) : path).toRealPath();
        String release = KernelImage.read(image).release();
        Path modules = modulesOf(image, release);
        return new Kernel(release, image, modules, () -> headersOf(modules, release), cache, progress);
    }

    private static Path imageIn(Path tree) throws IOException {
        Path boot = tree.resolve("boot");
        List<Path> images = Files.isDirectory(boot) ? FileTrees.list(boot, "vmlinuz-*") : List.of();
        if (images.size() != 1) {
            throw new IllegalArgumentException(
                    tree + " has " + images.size() + " files named boot/vmlinuz-*.\nName the kernel image itself.");
        }
        return images.get(0);
    }

    /** Looks under each directory above the image, which finds an unpacked package as well as an installed one. */
    private static Path modulesOf(Path image, String release) {
        return Stream.iterate(image.getParent(), directory -> directory != null, Path::getParent)
                .flatMap(top -> Stream.of(top.resolve("lib/modules"), top.resolve("usr/lib/modules")))
                .map(modules -> modules.resolve(release))
                .filter(modules -> Files.exists(modules.resolve("modules.dep")))
                .findFirst()
                .orElseThrow(() -> new VmException("no directory above " + image + " has lib/modules/" + release
                        + "/modules.dep.\nRun 'make modules_install INSTALL_MOD_PATH=DIR', or 'depmod -b DIR "
                        + release + "' for an unpacked package."));
    }

    private static Path headersOf(Path modules, String release) {
        Path headers = modules.resolve("build");
        if (!Files.exists(headers.resolve("Makefile"))) {
            throw new VmException("the headers of kernel " + release + " are not at " + headers
                    + ".\nInstall linux-headers-" + release + ", or link that path to the kernel's build tree.");
        }
        return headers;
    }
}
