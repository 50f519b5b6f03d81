package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The kernel's own modules that a guest needs before it can see the host's files. */
final class BootModules {
    private static final List<String> NEEDED = List.of("virtio_pci", "virtio_console", "9pnet_virtio", "9p", "overlay");

    private BootModules() {}

    /** A directory of uncompressed modules whose names sort in the order to load them. */
    static Path of(Kernel kernel) {
        return kernel.derived("modules-" + Cache.digest(NEEDED + watchdog(kernel)), into -> {
            int position = 0;
            for (Path module : inLoadOrder(kernel)) {
                unpack(module, into.resolve(String.format(Locale.ROOT, "%02d-%s.ko", position++, nameOf(module))));
            }
        });
    }

    /** The name that the kernel gives to the module in this file. */
    static String nameOf(Path module) {
        return module.getFileName()
                .toString()
                .replaceFirst("\\.ko(\\.\\w+)?$", "")
                .replace('-', '_');
    }

    private static String watchdog(Kernel kernel) {
        return kernel.architecture() == Architecture.ARM64 ? "i6300esb" : "ib700wdt";
    }

    private static Set<Path> inLoadOrder(Kernel kernel) throws IOException {
        Path directory = kernel.modules();
        List<String> index = Files.readAllLines(directory.resolve("modules.dep"));
        List<String> builtIn = Files.readAllLines(directory.resolve("modules.builtin"));
        Set<Path> order = new LinkedHashSet<>();
        for (String name : NEEDED) {
            List<String> files = withDependencies(name, index);
            if (files.isEmpty() && builtIn.stream().noneMatch(file -> file.endsWith("/" + name + ".ko"))) {
                throw new VmException("kernel " + kernel + " has no " + name + ", which a guest needs.\nBuild it with"
                        + " VIRTIO_PCI, VIRTIO_CONSOLE, NET_9P_VIRTIO, 9P_FS and OVERLAY_FS, or use --kernel 6.12.");
            }
            addInReverse(files, directory, order);
        }
        addInReverse(withDependencies(watchdog(kernel), index), directory, order);
        return order;
    }

    /** A line of modules.dep is a module and then all that it needs, the most basic last. */
    private static List<String> withDependencies(String name, List<String> index) {
        return index.stream()
                .map(line -> List.of(line.split(":? +|:$")))
                .filter(files -> nameOf(Path.of(files.get(0))).equals(name))
                .findFirst()
                .orElse(List.of());
    }

    private static void addInReverse(List<String> files, Path directory, Set<Path> order) {
        for (int i = files.size() - 1; i >= 0; i--) {
            order.add(directory.resolve(files.get(i)));
        }
    }

    private static void unpack(Path module, Path output) throws IOException {
        Optional<Compression> format = Compression.bySuffix(module);
        if (format.isPresent()) {
            format.get().unpack(module, output, module);
        } else {
            Files.copy(module, output);
        }
    }
}
