package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A kernel that a guest can boot and that modules can be built for. {@link Kernels} finds them. */
public final class Kernel {
    private final Path image;
    private final String release;
    private final Architecture architecture;
    private final KernelLayout layout;
    private final String identity;
    private final Cache cache;
    private final Consumer<String> progress;
    private @Nullable Toolchain toolchain;

    Kernel(Path imageFile, Cache cache, Consumer<String> progress) throws IOException {
        // A booting guest has the host's files below a directory, where an absolute link would lead astray.
        this.image = imageFile.toRealPath();
        KernelImage content = KernelImage.read(image);
        this.release = content.release();
        this.architecture = content.architecture();
        this.layout = KernelLayout.around(image, release);
        this.identity =
                release + "-" + Cache.digest(image + " " + Files.size(image) + " " + Files.getLastModifiedTime(image));
        this.cache = cache;
        this.progress = progress;
    }

    /** What {@code uname -r} prints under this kernel. */
    public String release() {
        return release;
    }

    public Architecture architecture() {
        return architecture;
    }

    /** How it was built. */
    public KernelConfig config() {
        return KernelConfig.firstOf(layout.configFiles())
                .orElseThrow(() -> new VmException("the configuration of kernel " + release + " is missing.\nPut it in "
                        + layout.top().resolve("boot/config-" + release) + "."));
    }

    /** A name for what is built for this kernel. One that was built again keeps its release, but not this. */
    public String identity() {
        return identity;
    }

    /** The file that a boot loader would start. */
    public Path image() {
        return image;
    }

    /** The directory that a running system has at {@code /lib/modules/RELEASE}. */
    public Path modules() {
        try {
            if (layout.isBuildTree()) {
                return ModuleIndex.ofBuildTree(layout.top(), this);
            }
            Path modules = layout.modules().toRealPath();
            return Files.exists(modules.resolve("modules.dep")) ? modules : ModuleIndex.ofUnpacked(modules, this);
        } catch (IOException e) {
            throw VmException.of("read the modules of " + release, e, "Check that they are complete and readable.");
        }
    }

    /** The directory to give {@code make -C} to build a module. Only {@link #toolchain} is sure to have its compiler. */
    public Path headers() {
        return toolchain().headers();
    }

    /** What builds modules for it, fetched on first use if the host lacks it. */
    public synchronized Toolchain toolchain() {
        if (toolchain == null) {
            Path headers = layout.headers()
                    .orElseThrow(() -> new VmException("the headers of kernel " + release + " are not at "
                            + layout.buildLink() + ".\nInstall linux-headers-" + release
                            + " or add it to the .deb files, or link that path to the kernel's build tree."));
            toolchain = new Toolchains(cache, progress).of(headers);
        }
        return toolchain;
    }

    /** A gcc whose programs run in a guest of this kernel. */
    public HostProgram guestCompiler() {
        return architecture.isNative()
                ? HostProgram.find("gcc", "gcc libc6-dev")
                : new Toolchains(cache, progress).crossCompiler(config(), architecture);
    }

    /** The directory whose {@code usr} holds a guest's programs, unless it can run the host's. */
    public Optional<Path> guestRoot() {
        return architecture.isNative()
                ? Optional.empty()
                : Optional.of(GuestRoot.of(Toolchains.guestSuite(config()), architecture, cache, progress));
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

    /** The image that boots fastest: an emulated processor takes seconds to unpack one. */
    Path fastestImage() throws IOException {
        KernelImage packed = KernelImage.read(image);
        if (!packed.canBeUnpacked()) {
            return image;
        }
        Path unpacked = derived("image", into -> packed.extract(into.resolve("vmlinux")))
                .resolve("vmlinux");
        return Files.exists(unpacked) ? unpacked : image;
    }
}
