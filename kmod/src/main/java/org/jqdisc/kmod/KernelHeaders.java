package org.jqdisc.kmod;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.vm.Architecture;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.KernelConfig;
import org.jqdisc.vm.Toolchain;
import org.jqdisc.vm.Toolchains;

/**
 * What builds modules for one kernel.
 *
 * @param name what to call that kernel in messages
 */
public record KernelHeaders(String name, Toolchain toolchain) {
    private static final Path INSTALLED = Path.of("/lib/modules");

    public static KernelHeaders of(Kernel kernel) {
        return new KernelHeaders(kernel.release(), kernel.toolchain());
    }

    /** With the host's own tools, since DKMS has no others either. */
    public static KernelHeaders ofRunningKernel() {
        String release = KernelFiles.release();
        return new KernelHeaders(release, Toolchains.ofHost(installedDirectory(release)));
    }

    public static boolean isInstalled(String release) {
        return release.matches("\\d[^/]*") && Files.isDirectory(INSTALLED.resolve(release));
    }

    public static KernelHeaders installed(String release, Toolchains toolchains) {
        return new KernelHeaders(release, toolchains.of(installedDirectory(release)));
    }

    public static KernelHeaders in(Path directory, Toolchains toolchains) {
        if (!areIn(directory)) {
            throw new IllegalArgumentException("'" + directory + "' does not hold a configured kernel's headers.\n"
                    + "Name a directory such as /lib/modules/RELEASE/build, or run 'make modules_prepare' in it.");
        }
        return new KernelHeaders(directory.toString(), toolchains.of(directory.toAbsolutePath()));
    }

    public static boolean areIn(Path directory) {
        return Files.exists(directory.resolve("Makefile"))
                && Files.exists(directory.resolve("include/generated/autoconf.h"));
    }

    public boolean areFor(Architecture architecture) {
        return KernelConfig.firstOf(KernelConfig.filesIn(directory()))
                .flatMap(KernelConfig::architecture)
                .equals(Optional.of(architecture));
    }

    public Path directory() {
        return toolchain.headers();
    }

    private static Path installedDirectory(String release) {
        Path directory = INSTALLED.resolve(release).resolve("build");
        if (!areIn(directory)) {
            throw new KmodException("the headers of kernel " + release + " are not in " + directory
                    + ".\nInstall linux-headers-" + release + ", or name others with --kernel or --headers.");
        }
        return directory;
    }
}
