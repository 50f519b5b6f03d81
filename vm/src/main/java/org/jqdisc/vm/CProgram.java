package org.jqdisc.vm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program of one C file, for the jobs in a guest that a JVM is too slow for. */
public final class CProgram {
    private CProgram() {}

    /** The executable, alone in its directory. It is compiled once for each source and flags. */
    public static Path compiled(Cache cache, String name, String source, String... flags) {
        String entry = "programs/" + name + "-" + Cache.digest(source, String.join(" ", flags));
        return cache.entry(entry, into -> {
                    Path file = Files.writeString(into.resolve(name + ".c"), source);
                    List<String> arguments = new ArrayList<>(List.of("-O2", "-o", name, name + ".c"));
                    arguments.addAll(List.of(flags));
                    HostProgram.find("gcc", "gcc libc6-dev").run(into, arguments.toArray(String[]::new));
                    Files.delete(file);
                })
                .resolve(name);
    }
}
