package org.jqdisc.kmod;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.FileTrees;
import org.jqdisc.vm.Kernel;

/**
 * Built modules for guests. Each is kept under a fingerprint of its own source, so only what has changed is built again.
 * Threads and processes may share a cache.
 */
public final class ModuleCache {
    private final Cache cache;
    private final Consumer<String> progress;

    /** {@code progress} hears one line before each build. */
    public ModuleCache(Cache cache, Consumer<String> progress) {
        this.cache = cache;
        this.progress = progress;
    }

    /** A directory with the {@code .ko} file of each of our kinds that the kernel lacks. */
    public Path modulesFor(Kernel kernel) {
        return gather(kernel, Algorithms.all());
    }

    /** The same for some kinds only. Names of kinds that are not ours are passed over. */
    public Path modulesFor(Kernel kernel, Collection<String> kinds) {
        return gather(
                kernel,
                Algorithms.all().stream()
                        .filter(algorithm -> kinds.contains(algorithm.name()))
                        .toList());
    }

    /** A directory with what one tree builds. */
    public Path build(Kernel kernel, String name, SourceTree tree) {
        return cache.entry(shelf(kernel) + name + "-" + tree.digest(), into -> {
            KernelHeaders headers = KernelHeaders.of(kernel);
            progress.accept("Building " + name + " for " + kernel);
            new ModuleBuilder(headers, false).build(tree, into);
        });
    }

    private Path gather(Kernel kernel, List<Algorithm> algorithms) {
        List<Path> built = algorithms.parallelStream()
                .map(algorithm -> build(kernel, "sch_" + algorithm.name(), SourceTree.of(List.of(algorithm))))
                .toList();
        return cache.entry(shelf(kernel) + "set-" + Cache.digest(built.toString()), into -> {
            for (Path directory : built) {
                for (Path module : FileTrees.list(directory, "*.ko")) {
                    Files.copy(module, into.resolve(module.getFileName()));
                }
            }
        });
    }

    /** A kernel that was built again keeps its release, so its image tells the two apart. */
    private static String shelf(Kernel kernel) {
        Path image = kernel.image();
        try {
            String identity = Cache.digest(image + " " + Files.size(image) + " " + Files.getLastModifiedTime(image));
            return "modules/" + kernel.release() + "-" + identity + "/";
        } catch (IOException e) {
            throw new KmodException("read " + image, e, "Name the kernel again.");
        }
    }
}
