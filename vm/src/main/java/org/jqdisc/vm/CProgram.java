package org.jqdisc.vm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A program of one C file, for the jobs in a guest that a JVM is too slow for. */
public final class CProgram {
    private CProgram() {}

    /** The executable, alone in its directory. It is compiled once for each source and flags. */
    public static Path compiled(Cache cache, String name, String source, String... flags) {
        return compile(cache, () -> HostProgram.find("gcc", "gcc libc6-dev"), name, name, source, flags);
    }

    /** The same for a guest of this kernel, whatever its architecture. */
    public static Path compiledFor(Kernel kernel, Cache cache, String name, String source, String... flags) {
        String label =
                kernel.guestRoot().map(root -> name + "-" + root.getFileName()).orElse(name);
        return compile(cache, kernel::guestCompiler, label, name, source, flags);
    }

    private static Path compile(
            Cache cache, Supplier<HostProgram> gcc, String label, String name, String source, String... flags) {
        String entry = "programs/" + label + "-" + Cache.digest(source, String.join(" ", flags));
        return cache.entry(entry, into -> {
                    Path file = Files.writeString(into.resolve(name + ".c"), source);
                    List<String> arguments = new ArrayList<>(List.of("-O2", "-o", name, name + ".c"));
                    arguments.addAll(List.of(flags));
                    gcc.get().run(into, arguments.toArray(String[]::new));
                    Files.delete(file);
                })
                .resolve(name);
    }
}
