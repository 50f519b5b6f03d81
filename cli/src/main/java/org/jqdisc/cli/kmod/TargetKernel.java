package org.jqdisc.cli.kmod;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jqdisc.cli.common.ArchitectureOption;
import org.jqdisc.kmod.KernelHeaders;
import org.jqdisc.vm.Architecture;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Toolchains;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which kernel to build for. */
final class TargetKernel {
    @Option(
            names = "--kernel",
            paramLabel = "KERNEL",
            description = "A release in /lib/modules, or any kernel that 'jqdisc vm' takes.")
    @Nullable
    String kernel;

    @Option(names = "--headers", paramLabel = "DIR", description = "A kernel's headers or build tree.")
    @Nullable
    Path directory;

    @Mixin
    ArchitectureOption architecture = new ArchitectureOption();

    KernelHeaders headers(Consumer<String> progress) {
        if (kernel != null && directory != null) {
            throw new IllegalArgumentException("--kernel and --headers both name a kernel; give only one");
        }
        Architecture wanted = architecture.chosen();
        KernelHeaders headers = find(wanted, progress);
        if (wanted != null && !headers.areFor(wanted)) {
            throw new IllegalArgumentException("the headers of " + headers.name() + " are not for " + wanted
                    + ".\nName others, or leave out --arch.");
        }
        return headers;
    }

    private KernelHeaders find(@Nullable Architecture wanted, Consumer<String> progress) {
        Cache cache = Cache.standard();
        var toolchains = new Toolchains(cache, progress);
        if (directory != null) {
            return KernelHeaders.in(directory, toolchains);
        }
        if (kernel == null && (wanted == null || wanted.isNative())) {
            return KernelHeaders.ofRunningKernel();
        }
        String name = Objects.requireNonNullElse(kernel, Kernels.DEFAULT);
        return KernelHeaders.isInstalled(name)
                ? KernelHeaders.installed(name, toolchains)
                : KernelHeaders.of(new Kernels(cache, progress).resolve(name, wanted));
    }
}
