package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the parts of one kernel lie: in an installed system, among unpacked packages, or in a built source tree.
 *
 * @param top the directory that stands for {@code /}, or the source tree
 * @param modules the directory of its modules, which may lack an index, or the source tree
 */
record KernelLayout(Path top, Path modules, String release) {
    private static final List<String> MODULES = List.of("lib/modules", "usr/lib/modules");
    private static final List<String> BUILT_IMAGES = List.of("arch/x86/boot/bzImage", "arch/arm64/boot/Image");

    /** The one image in a directory. */
    static Path imageIn(Path tree) throws IOException {
        List<Path> images = imagesIn(tree);
        if (images.size() != 1) {
            throw new IllegalArgumentException(
                    tree + " has " + images.size()
                            + " files named boot/vmlinuz-* or usr/lib/modules/*/vmlinuz.\nName the kernel image itself, .deb files, or a built source tree.");
        }
        return images.get(0);
    }

    /** Debian's lie in {@code boot}, and in its newer packages among the modules. */
    static List<Path> imagesIn(Path tree) throws IOException {
        List<Path> images = new ArrayList<>(matches(tree.resolve("boot"), "vmlinuz-*"));
        if (images.isEmpty()) {
            for (String modules : MODULES) {
                for (Path release : matches(tree.resolve(modules), "*")) {
                    images.addAll(matches(release, "{vmlinuz,vmlinuz.unsigned}").stream()
                            .limit(1)
                            .toList());
                }
            }
            BUILT_IMAGES.stream().map(tree::resolve).filter(Files::exists).forEach(images::add);
        }
        List<Path> distinct = new ArrayList<>();
        for (Path image : images) {
            if (!distinct.contains(image.toRealPath())) {
                distinct.add(image.toRealPath());
            }
        }
        return distinct;
    }

    /** Looks under each directory above the image, which finds an unpacked package as well as an installed one. */
    static KernelLayout around(Path image, String release) {
        return Stream.iterate(image.getParent(), directory -> directory != null, Path::getParent)
                .flatMap(top -> under(top, release).stream())
                .findFirst()
                .orElseThrow(() -> new VmException("no directory above " + image + " has lib/modules/" + release
                        + ".\nAdd the package with its modules, or run 'make modules_install INSTALL_MOD_PATH=DIR'."));
    }

    private static Optional<KernelLayout> under(Path top, String release) {
        if (Files.exists(top.resolve("include/config/kernel.release"))) {
            return Optional.of(new KernelLayout(top, top, release));
        }
        // Seen from an image among the modules, the directory usr would pass for the top.
        return MODULES.stream()
                .filter(modules -> !top.endsWith("usr"))
                .map(modules -> top.resolve(modules).resolve(release))
                .filter(modules ->
                        Stream.of("modules.dep", "kernel").anyMatch(part -> Files.exists(modules.resolve(part))))
                .findFirst()
                .map(modules -> new KernelLayout(top, modules, release));
    }

    boolean isBuildTree() {
        return top.equals(modules);
    }

    Optional<Path> headers() {
        return Stream.of(top.resolve("usr/src/linux-headers-" + release), buildLink())
                .filter(headers -> Files.exists(headers.resolve("Makefile")))
                .reduce((packaged, linked) -> linked);
    }

    /** The link of an unpacked package means a place in that package, if there is one. */
    Path buildLink() {
        Path link = isBuildTree() ? top : modules.resolve("build");
        try {
            Path target = Files.readSymbolicLink(link);
            Path inside = top.resolve("." + target).normalize();
            return target.isAbsolute() && Files.isDirectory(inside) ? inside : link;
        } catch (IOException noLink) {
            return link;
        }
    }

    List<Path> configFiles() {
        List<Path> files = new ArrayList<>(List.of(top.resolve("boot/config-" + release), modules.resolve("config")));
        headers().map(KernelConfig::filesIn).ifPresent(files::addAll);
        return files;
    }

    private static List<Path> matches(Path directory, String glob) throws IOException {
        return Files.isDirectory(directory) ? FileTrees.list(directory, glob) : List.of();
    }
}
