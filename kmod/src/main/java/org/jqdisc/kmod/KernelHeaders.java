package org.jqdisc.kmod;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;

/**
 * The directory that builds modules for one kernel.
 *
 * @param name what to call that kernel in messages
 */
public record KernelHeaders(String name, Path directory) {
    private static final Path INSTALLED = Path.of("/lib/modules");

    public static KernelHeaders of(Kernel kernel) {
        return new KernelHeaders(kernel.release(), kernel.headers());
    }

    public static KernelHeaders ofRunningKernel() {
        return installed(KernelFiles.release());
    }

    /** Those of a release that is installed here, or else of a kernel that a guest can boot. */
    public static KernelHeaders named(String name, Kernels kernels) {
        boolean isInstalled = name.matches("\\d[^/]*") && Files.isDirectory(INSTALLED.resolve(name));
        return isInstalled ? installed(name) : of(kernels.resolve(name));
    }

    public static KernelHeaders in(Path directory) {
        if (!areIn(directory)) {
            throw new IllegalArgumentException("'" + directory + "' does not hold a configured kernel's headers.\n"
                    + "Name a directory such as /lib/modules/RELEASE/build, or run 'make modules_prepare' in it.");
        }
        return new KernelHeaders(directory.toString(), directory.toAbsolutePath());
    }

    private static KernelHeaders installed(String release) {
        Path directory = INSTALLED.resolve(release).resolve("build");
        if (!areIn(directory)) {
            throw new KmodException("the headers of kernel " + release + " are not in " + directory
                    + ".\nInstall linux-headers-" + release + ", or name others with --kernel or --headers.");
        }
        return new KernelHeaders(release, directory);
    }

    public static boolean areIn(Path directory) {
        return Files.exists(directory.resolve("Makefile"))
                && Files.exists(directory.resolve("include/generated/autoconf.h"));
    }
}
