package org.jqdisc.kmod.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.kmod.KernelHeaders;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.KernelConfig;

/** The running kernel's tree of modules, and the programs that manage it. */
public final class RunningKernel {
    private static final Path ROOT = Path.of("/");

    private RunningKernel() {}

    public static boolean hasHeaders() {
        return KernelHeaders.areIn(headersDirectory());
    }

    public static String headersRemedy() {
        return "sudo apt-get install linux-headers-" + KernelFiles.release();
    }

    static KernelHeaders headers() {
        if (!hasHeaders()) {
            throw new KmodException("the headers of kernel " + KernelFiles.release() + " are not in "
                    + headersDirectory() + ".\nInstall them with: " + headersRemedy());
        }
        return KernelHeaders.ofRunningKernel();
    }

    /** By its configuration, as in our Kbuild file, or failing that by the installed module. */
    static boolean hasItsOwn(KindSpec kind) {
        List<Path> files = new ArrayList<>(KernelConfig.filesIn(headersDirectory()));
        files.add(KernelFiles.modules().resolve("config"));
        files.add(Path.of("/boot/config-" + KernelFiles.release()));
        files.add(Path.of("/proc/config.gz"));
        return KernelConfig.firstOf(files)
                .map(config -> config.hasQdisc(kind.name()))
                .orElseGet(() -> Stream.of("modules.order", "modules.builtin")
                        .anyMatch(list -> KernelFiles.read(KernelFiles.modules().resolve(list))
                                .contains("kernel/net/sched/sch_" + kind.name() + ".ko")));
    }

    /** A field of a module that is named by its file or as installed; empty if either is missing. */
    static String moduleFact(Object module, String field) {
        return HostProgram.lookUp("modinfo")
                .map(modinfo -> modinfo.attempt(ROOT, List.of("-F", field, module.toString())))
                .filter(outcome -> outcome.status() == 0)
                .map(outcome -> outcome.output().strip())
                .orElse("");
    }

    static HostProgram.Outcome attempt(String program, String... arguments) {
        return HostProgram.find(program, "kmod").attempt(ROOT, List.of(arguments));
    }

    /** Lets modprobe, and so the kernel, find what a release's tree now holds. */
    static Step index(String release) {
        return new Step("run depmod " + release, () -> {
            if (Files.isDirectory(KernelFiles.modules().resolveSibling(release))) {
                HostProgram.find("depmod", "kmod").run(ROOT, release);
            }
        });
    }

    static void requireRoot(String task) {
        if (!KernelFiles.read(Path.of("/proc/self/status")).matches("(?s).*\nUid:\t\\d+\t0\t.*")) {
            throw new KmodException("only root can " + task + " modules.\n"
                    + "Run the command with sudo, or add --dry-run to see what it would do.");
        }
    }

    private static Path headersDirectory() {
        return KernelFiles.modules().resolve("build");
    }
}
