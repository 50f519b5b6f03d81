package org.jqdisc.kmod.install;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.install.Receipt.Sort;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.kmod.tc.Plugins;
import org.jqdisc.vm.Cache;
import org.jspecify.annotations.Nullable;

/** The steps that bring one kind from what its receipt lists to a module and a plug-in of this jqdisc's. */
final class KindInstallation {
    private final KindSpec kind;
    private final Receipt earlier;
    private final Receipt wanted;
    private final List<Step> steps = new ArrayList<>();

    /** Either part may be absent. {@code work} is a temporary directory. */
    KindInstallation(Algorithm algorithm, @Nullable Delivery module, @Nullable Path plugin, Path work) {
        kind = algorithm.kind();
        earlier = Receipt.of(kind);
        Receipt items = module == null ? withoutPlugins(earlier) : module.items(earlier);
        items = plugin == null ? items : items.with(Sort.FILE, plugin);
        wanted = items.isEmpty() ? items : directoriesFor(items).with(items).with(Sort.SOURCE, fingerprint(algorithm));
        if (plugin != null) {
            steps.add(new Step("compile " + plugin.getFileName(), () -> Plugins.build(kind, work)));
        }
        if (module != null) {
            steps.addAll(module.build());
        }
        steps.addAll(Removal.of(earlier.without(wanted)));
        if (module != null) {
            steps.addAll(module.install());
        }
        if (plugin != null) {
            steps.add(
                    new Step("write " + plugin, () -> SystemFiles.copy(work.resolve(Plugins.fileName(kind)), plugin)));
        }
    }

    static String fingerprint(Algorithm algorithm) {
        return Cache.digest(
                SourceTree.of(List.of(algorithm)).digest(),
                Plugins.source(algorithm.kind()).digest());
    }

    List<Step> steps() {
        return steps;
    }

    /** The receipt lists each item before it exists, so that even an interrupted installation can be removed. */
    void carryOut(Consumer<String> log) {
        save(earlier.with(wanted));
        try {
            steps.forEach(step -> step.take(log));
        } catch (RuntimeException failure) {
            undo(log, failure);
            throw failure;
        }
        save(wanted);
    }

    /** If this fails too, the receipt still lists what is left, and the first failure is the one to report. */
    private void undo(Consumer<String> log, RuntimeException failure) {
        try {
            Removal.of(wanted.without(earlier)).forEach(step -> step.take(log));
            save(earlier);
        } catch (KmodException second) {
            failure.addSuppressed(second);
        }
    }

    private void save(Receipt receipt) {
        try {
            receipt.save(kind);
        } catch (IOException e) {
            throw new KmodException("write " + Receipt.file(kind), e, "Check that it is writable and has room.");
        }
    }

    /** A kernel that has its own module takes none away from the older kernels. */
    private Receipt withoutPlugins(Receipt receipt) {
        return new Receipt(receipt.items().stream()
                .filter(item -> item.sort() != Sort.SOURCE && item.sort() != Sort.DIRECTORY)
                .filter(item -> !item.name().endsWith(Plugins.fileName(kind)))
                .toList());
    }

    /** Kinds share the directories that any of them made, and the last one to go removes them. */
    private static Receipt directoriesFor(Receipt items) {
        Receipt all = Algorithms.all().stream()
                .map(algorithm -> Receipt.of(algorithm.kind()))
                .reduce(Receipt.EMPTY, Receipt::with);
        return new Receipt(Stream.concat(items.names(Sort.MODULE).stream(), items.names(Sort.FILE).stream())
                .flatMap(file -> SystemFiles.ancestors(Path.of(file)).stream())
                .distinct()
                .filter(directory -> !Files.exists(directory, NOFOLLOW_LINKS) || all.has(Sort.DIRECTORY, directory))
                .map(directory -> new Receipt.Item(Sort.DIRECTORY, directory.toString()))
                .toList());
    }
}
