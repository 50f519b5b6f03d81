package org.jqdisc.kmod;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.vm.BoundedCache;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.FileTrees;
import org.jqdisc.vm.Kernel;

/**
 * Built modules for guests. Each is kept under a fingerprint of its own source, so only what has changed is built again.
 * Threads and processes may share a cache.
 */
public final class ModuleCache {
    private static final Duration MAX_AGE = Duration.ofDays(30);

    /** One version of all kinds for one kernel takes about 9 MiB. */
    private static final long MAX_BYTES = 256L * 1024 * 1024;

    private final BoundedCache cache;
    private final Consumer<String> progress;

    /** {@code progress} hears one line before each build. */
    public ModuleCache(Cache cache, Consumer<String> progress) {
        this.cache = new BoundedCache(cache, "modules", MAX_AGE, MAX_BYTES);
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

    /** A directory with {@code NAME.ko}, for a module of one C file. */
    public Path build(Kernel kernel, String name, String source) {
        var files = Map.of("Kbuild", "obj-m := " + name + ".o\n", name + ".c", source);
        return build(kernel, name, new SourceTree(new TreeMap<>(files)));
    }

    /** A directory with what one tree builds. */
    public Path build(Kernel kernel, String name, SourceTree tree) {
        return cache.entry(kernel.identity(), name + "-" + tree.digest(), into -> {
            KernelHeaders headers = KernelHeaders.of(kernel);
            progress.accept("Building " + name + " for " + kernel);
            new ModuleBuilder(headers, false).build(tree, into);
        });
    }

    private Path gather(Kernel kernel, List<Algorithm> algorithms) {
        List<Path> built = algorithms.parallelStream()
                .map(algorithm -> build(kernel, "sch_" + algorithm.name(), SourceTree.of(List.of(algorithm))))
                .toList();
        List<Path> names = built.stream().map(Path::getFileName).toList();
        return cache.entry(kernel.identity(), "set-" + Cache.digest(names.toString()), into -> {
            for (Path directory : built) {
                for (Path module : FileTrees.list(directory, "*.ko")) {
                    Files.copy(module, into.resolve(module.getFileName()));
                }
            }
        });
    }
}
