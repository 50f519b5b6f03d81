package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A kernel that a guest can boot and that modules can be built for. {@link Kernels} finds them. */
public final class Kernel {
    private final String release;
    private final Path image;
    private final Path modules;
    private final String identity;
    private final Supplier<Path> headers;
    private final Cache cache;
    private final Consumer<String> progress;

    Kernel(String release, Path image, Path modules, Supplier<Path> headers, Cache cache, Consumer<String> progress)
            throws IOException {
        this.release = release;
        // A booting guest has the host's files below a directory, where an absolute link would lead astray.
        this.image = image.toRealPath();
        this.modules = modules.toRealPath();
        this.identity = release + "-"
                + Cache.digest(this.image + " " + Files.size(image) + " " + Files.getLastModifiedTime(image));
        this.headers = headers;
        this.cache = cache;
        this.progress = progress;
    }

    /** What {@code uname -r} prints under this kernel. */
    public String release() {
        return release;
    }

    /** A name for what is built for this kernel. One that was built again keeps its release, but not this. */
    public String identity() {
        return identity;
    }

    /** The bzImage. */
    public Path image() {
        return image;
    }

    /** The directory that a running system has at {@code /lib/modules/RELEASE}. */
    public Path modules() {
        return modules;
    }

    /** The directory to give {@code make -C} to build a module. */
    public Path headers() {
        return headers.get();
    }

    @Override
    public String toString() {
        return release;
    }

    /** A cache entry that lasts as long as this very image. */
    Path derived(String name, Cache.Maker maker) {
        return cache.entry("boot/" + identity + "/" + name, maker);
    }

    void report(String step) {
        progress.accept(step);
    }

    /** The image that boots fastest: an emulated processor takes seconds to unpack a bzImage. */
    Path fastestImage() throws IOException {
        KernelImage packed = KernelImage.read(image);
        Optional<Compression> format = packed.compression();
        if (format.isEmpty()) {
            return image;
        }
        Path unpacked = derived("image", into -> packed.extract(format.get(), into.resolve("vmlinux")))
                .resolve("vmlinux");
        return Files.exists(unpacked) ? unpacked : image;
    }
}
