package org.jqdisc.cli.kmod;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jqdisc.kmod.KernelHeaders;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Toolchains;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which kernel to build for. */
final class TargetKernel {
    @Option(
            names = "--kernel",
            paramLabel = "KERNEL",
            description = "Debian's 6.1 or 6.12, a release in /lib/modules, or the path of a kernel image.")
    @Nullable
    String kernel;

    @Option(names = "--headers", paramLabel = "DIR", description = "A kernel's headers or build tree.")
    @Nullable
    Path directory;

    KernelHeaders headers(Consumer<String> progress) {
        if (kernel != null && directory != null) {
            throw new IllegalArgumentException("--kernel and --headers both name a kernel; give only one");
        }
        Cache cache = Cache.standard();
        var toolchains = new Toolchains(cache, progress);
        if (kernel == null) {
            return directory == null ? KernelHeaders.ofRunningKernel() : KernelHeaders.in(directory, toolchains);
        }
        return KernelHeaders.isInstalled(kernel)
                ? KernelHeaders.installed(kernel, toolchains)
                : KernelHeaders.of(new Kernels(cache, progress).resolve(kernel));
    }
}
