package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes headers usable where they lie, without changing them. Packaged ones name their other half by the path that it
 * has when installed, and hold programs that may need a newer libc. A view is a directory of links in the cache that
 * mends both.
 */
final class HeadersView {
    private static final Pattern INSTALLED = Pattern.compile("(?m)^include (/usr/src/([^/\\s]+))/Makefile$");
    private static final Pattern OUTPUT = Pattern.compile("(?m)^((?:export )?KBUILD_OUTPUT) *= */.*$");
    private static final List<String> WITH_PROGRAMS = List.of("scripts", "tools");

    private HeadersView() {}

    /** The headers themselves if they need no mending. {@code root} is what their programs have to run in, if anything. */
    static Path of(Path headers, Optional<CompilerRoot> root, Cache cache) throws IOException {
        Path real = headers.toRealPath();
        String original = Files.readString(real.resolve("Makefile"), ISO_8859_1);
        String relocated = INSTALLED.matcher(original).replaceAll(include -> {
            Path beside = real.resolveSibling(include.group(2));
            return Matcher.quoteReplacement(
                    "include " + (Files.isDirectory(beside) ? beside : include.group(1)) + "/Makefile");
        });
        if (root.isEmpty() && relocated.equals(original)) {
            return headers;
        }
        String makefile = OUTPUT.matcher(relocated)
                .replaceAll("$1 := " + Matcher.quoteReplacement("$(realpath $(dir $(lastword $(MAKEFILE_LIST))))"));
        String state = FileTrees.list(real, "*") + " " + Files.getLastModifiedTime(real);
        return cache.entry("headers/" + Cache.digest(makefile, root.toString(), state), into -> {
            for (Path entry : FileTrees.list(real, "*")) {
                String name = entry.getFileName().toString();
                if (name.equals("Makefile")) {
                    Files.writeString(into.resolve(name), makefile, ISO_8859_1);
                } else if (root.isPresent() && WITH_PROGRAMS.contains(name)) {
                    wrap(entry, into.resolve(name), root.get());
                } else {
                    Files.createSymbolicLink(into.resolve(name), entry);
                }
            }
        });
    }

    private static void wrap(Path original, Path copy, CompilerRoot root) throws IOException {
        // The links of scripts/dtc lead to whole trees of device descriptions.
        if (Files.isDirectory(original) && !original.endsWith("scripts/dtc")) {
            Files.createDirectory(copy);
            for (Path entry : FileTrees.list(original, "*")) {
                wrap(entry, copy.resolve(entry.getFileName()), root);
            }
        } else if (Files.exists(original) && Elf.isDynamicProgram(original.toRealPath())) {
            FileTrees.writeProgram(copy, root.wrapperOf(original));
        } else {
            Files.createSymbolicLink(copy, original);
        }
    }
}
