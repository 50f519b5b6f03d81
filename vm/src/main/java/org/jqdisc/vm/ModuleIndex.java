package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Makes {@code modules.dep} and its companions, by which a guest finds a kernel's modules. */
final class ModuleIndex {
    private static final List<String> LISTS = List.of("modules.builtin", "modules.builtin.modinfo");

    private ModuleIndex() {}

    /** Indexes {@code base/lib/modules/RELEASE} in place. */
    static void make(Path base, String release, Consumer<String> progress) {
        progress.accept("Indexing the modules of " + release);
        HostProgram.find("depmod", "kmod").run(base, "-b", base.toString(), release);
    }

    /** An indexed directory in the cache that links to modules which are not ours to write among. */
    static Path ofUnpacked(Path modules, Kernel kernel) {
        return linked(kernel, modules, "", into -> {
            for (Path entry : FileTrees.list(modules, "*")) {
                String name = entry.getFileName().toString();
                // depmod writes the other modules.* files, and would do so through a link.
                if (!name.startsWith("modules.") || name.equals("modules.order") || LISTS.contains(name)) {
                    Files.createSymbolicLink(into.resolve(name), entry);
                }
            }
        });
    }

    /** The same for the modules of a built source tree, laid out as {@code make modules_install} would. */
    static Path ofBuildTree(Path tree, Kernel kernel) throws IOException {
        Path order = tree.resolve("modules.order");
        if (!Files.exists(order)) {
            throw new VmException("the modules in " + tree + " are not built.\nRun 'make modules' there.");
        }
        // Linux 6.2 and later list the objects.
        List<String> names = Files.readAllLines(order).stream()
                .map(line -> line.replaceFirst("\\.o$", ".ko"))
                .toList();
        List<Long> times = names.stream()
                .map(name -> tree.resolve(name).toFile().lastModified())
                .toList();
        return linked(kernel, tree, names + " " + times, into -> {
            for (String name : names) {
                Path link = into.resolve("kernel").resolve(name);
                Files.createDirectories(link.resolve("..").normalize());
                Files.createSymbolicLink(link, tree.resolve(name).toRealPath());
            }
            Files.write(
                    into.resolve("modules.order"),
                    names.stream().map(name -> "kernel/" + name).toList());
            for (String list : LISTS) {
                if (Files.exists(tree.resolve(list))) {
                    Files.copy(tree.resolve(list), into.resolve(list));
                }
            }
        });
    }

    private static Path linked(Kernel kernel, Path origin, String state, Cache.Maker links) {
        String directory = "lib/modules/" + kernel.release();
        return kernel.derived("index-" + Cache.digest(origin.toString(), state), into -> {
                    links.fill(Files.createDirectories(into.resolve(directory)));
                    make(into, kernel.release(), kernel::report);
                })
                .resolve(directory);
    }
}
