package org.jqdisc.kmod.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.host.ModuleVersion;
import org.jqdisc.kmod.ModuleBuilder;
import org.jqdisc.kmod.install.Receipt.Sort;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.vm.HostProgram;
import org.jspecify.annotations.Nullable;

/**
 * Copies a module into the running kernel's tree. The next kernel will not have it.
 *
 * @param prebuilt a directory that has the module already, or null to compile it
 * @param work a temporary directory
 */
record PlainDelivery(
        Algorithm algorithm,
        @Nullable SigningKey key,
        @Nullable Path prebuilt,
        Path work) implements Delivery {
    private static final String DIRECTORY = "updates/jqdisc";

    /** The kernel for which a module of a receipt was installed. */
    static String releaseOf(String module) {
        return Path.of(module).getName(2).toString();
    }

    @Override
    public void check() {
        if (prebuilt == null) {
            RunningKernel.headers();
            HostProgram.find("make", "make");
            HostProgram.find("gcc", "gcc");
            return;
        }
        Path module = prebuilt.resolve(fileName()).toAbsolutePath();
        String version = ModuleVersion.of(algorithm.kind()).toString();
        if (!Files.isRegularFile(module)) {
            throw unfit(module + " does not exist");
        }
        if (!RunningKernel.moduleFact(module, "vermagic").startsWith(KernelFiles.release() + " ")) {
            throw unfit(module + " is not a module for the running kernel");
        }
        if (!RunningKernel.moduleFact(module, "version").equals(version)) {
            throw unfit(module + " is not of the version that jqdisc expects, " + version);
        }
    }

    /** Other kernels keep their modules. */
    @Override
    public Receipt items(Receipt earlier) {
        Receipt items = Receipt.EMPTY;
        for (String module : earlier.names(Sort.MODULE)) {
            items = items.with(Sort.MODULE, module);
        }
        return items.with(Sort.MODULE, target());
    }

    @Override
    public List<Step> build() {
        List<Step> steps = new ArrayList<>();
        if (prebuilt == null) {
            steps.add(new Step(
                    "compile " + fileName() + " for " + KernelFiles.release(),
                    () -> new ModuleBuilder(RunningKernel.headers(), false)
                            .build(SourceTree.of(List.of(algorithm)), work)));
        } else {
            Path module = prebuilt.resolve(fileName());
            steps.add(new Step("read " + module, () -> Files.copy(module, built())));
        }
        SigningKey signer = key;
        if (signer != null) {
            steps.add(new Step("sign " + fileName() + " with " + signer.key(), () -> signer.sign(built())));
        }
        return steps;
    }

    @Override
    public List<Step> install() {
        return List.of(
                new Step("write " + target(), () -> SystemFiles.copy(built(), target())),
                RunningKernel.index(KernelFiles.release()));
    }

    @Override
    public @Nullable Path certificate() {
        return key == null ? null : key.certificate();
    }

    private IllegalArgumentException unfit(String cause) {
        return new IllegalArgumentException(cause + ".\nMake it with this jqdisc's \"kmod build " + algorithm
                + " --kernel " + KernelFiles.release() + "\".");
    }

    private String fileName() {
        return "sch_" + algorithm.name() + ".ko";
    }

    private Path built() {
        return work.resolve(fileName());
    }

    private Path target() {
        return KernelFiles.modules().resolve(DIRECTORY).resolve(fileName());
    }
}
