package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One of Debian's compilers with its binutils and libraries, unpacked into the cache. Each program in it is replaced by a
 * script that starts it with that suite's own loader and libc, so it runs on any host, without root or a chroot.
 */
record CompilerRoot(Path directory) {
    private static final String RUN = "run";
    private static final String SYSROOT_GCC = "gcc-with-sysroot";

    /** It takes the name that the program should see, then the program. gcc finds its parts by that name. */
    private static final String RUN_SCRIPT = """
            #!/bin/sh
            libraries=${0%%/*}/usr/lib/%s
            exec "$libraries/%s" --library-path "$libraries" --argv0 "$@"
            """;

    private static final String WRAPPER = """
            #!/bin/sh
            self=$(readlink -f "$0")
            exec "${self%%/%s}/%s" "$0" "$self.real" "$@"
            """;

    static CompilerRoot of(Suite suite, int gcc, Architecture target, Cache cache, Consumer<String> progress) {
        Architecture host = Architecture.host();
        List<String> packages = new ArrayList<>(List.of("gcc-" + gcc + target.compilerSuffix()));
        if (!target.isNative()) {
            packages.add("libc6-dev-" + target.debian() + "-cross");
        }
        packages.addAll(suite.kbuildLibraries());
        return new CompilerRoot(cache.entry("toolchains/" + suite + "-gcc-" + gcc + "-" + target, into -> {
            new Archive(suite, host, cache, progress).unpackWithDependencies(packages, into);
            DebianPackage.mergeUsr(into);
            FileTrees.delete(into.resolve("usr/share"));
            wrapPrograms(into);
            FileTrees.writeProgram(into.resolve(RUN), RUN_SCRIPT.formatted(host.triplet(), host.loader()));
            FileTrees.writeProgram(
                    into.resolve(SYSROOT_GCC),
                    "#!/bin/sh\nPATH=${0%/*}/usr/bin:$PATH\nexec " + target.triplet() + "-gcc-" + gcc
                            + " --sysroot=\"${0%/*}\" \"$@\"\n");
        }));
    }

    Path programs() {
        return directory.resolve("usr/bin");
    }

    /** The cross-compiler for programs, with the target's libc. */
    HostProgram crossCompiler() {
        return new HostProgram(directory.resolve(SYSROOT_GCC));
    }

    /** A script that runs a program from elsewhere with this root's libraries. */
    String wrapperOf(Path program) {
        return "#!/bin/sh\nexec " + Shell.quote(directory.resolve(RUN).toString()) + " \"$0\" "
                + Shell.quote(program.toString()) + " \"$@\"\n";
    }

    private static void wrapPrograms(Path root) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(root.resolve("usr"))) {
            // libc itself can be run, and so looks like a program.
            files = all.filter(file -> !file.getFileName().toString().contains(".so"))
                    .toList();
        }
        for (Path file : files) {
            if (Elf.isDynamicProgram(file)) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".real"));
                FileTrees.writeProgram(file, WRAPPER.formatted(root.relativize(file), RUN));
            }
        }
    }
}
