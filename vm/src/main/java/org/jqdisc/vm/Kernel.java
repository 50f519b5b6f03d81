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
    private final Supplier<Path> headers;
    private final Cache cache;
    private final Consumer<String> progress;

    Kernel(String release, Path image, Path modules, Supplier<Path> headers, Cache cache, Consumer<String> progress) {
        this.release = release;
        this.image = image;
        this.modules = modules;
        this.headers = headers;
        this.cache = cache;
        this.progress = progress;
    }

    /** What {@code uname -r} prints under this kernel. */
    public String release() {
        return release;
    }

    /** The bzImage. */
    public Path image() {
        return image;
    }

    /** The directory that a running system has at {@code /lib/modules/RELEASE}. */
    public Path modules() {
        return modules;
    }

    /** The directory to give {@code make -C} to build a module. Debian's are fetched on first use. */
    public Path headers() {
        return headers.get();
    }

    @Override
    public String toString() {
        return release;
    }

    /** A cache entry that lasts as long as this very image. */
    Path derived(String name, Cache.Maker maker) throws IOException {
        String identity = Cache.digest(image.toString(), Files.size(image) + " " + Files.getLastModifiedTime(image));
        return cache.entry("boot/" + release + "-" + identity + "/" + name, maker);
    }

    void report(String step) {
        progress.accept(step);
    }

    /** The image that boots fastest: an emulated processor takes seconds to unpack a bzImage. */
    Path fastestImage() throws IOException {
        KernelImage packed = KernelImage.read(image);
        Optional<HostProgram> decompressor = packed.decompressor();
        if (decompressor.isEmpty()) {
            return image;
        }
        Path unpacked = derived("image", into -> packed.extract(decompressor.get(), into, into.resolve("vmlinux")))
                .resolve("vmlinux");
        return Files.exists(unpacked) ? unpacked : image;
    }
}
