package org.jqdisc.lab.guest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jqdisc.lab.Resources;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.HostProgram;

/** The program that runs plans in the guest. It is in C because a JVM takes minutes to start in virtual time. */
final class Agent {
    private static final String SOURCES = "guest/agent";
    private static final String NAME = "agent";
    private static final List<String> FLAGS =
            List.of("-std=gnu11", "-D_GNU_SOURCE", "-O2", "-pthread", "-static", "-o", NAME);

    private Agent() {}

    /** Compiles it on first use. The path changes with the source. */
    static Path program(Cache cache) {
        Map<String, String> sources = new TreeMap<>();
        Resources.list(SOURCES).forEach(file -> sources.put(file, Resources.text(SOURCES + "/" + file)));
        return cache.entry("lab/" + Cache.digest(FLAGS.toString(), sources.toString()), directory -> {
                    List<String> arguments = new ArrayList<>(FLAGS);
                    for (var source : sources.entrySet()) {
                        Files.writeString(directory.resolve(source.getKey()), source.getValue());
                    }
                    sources.keySet().stream()
                            .filter(file -> file.endsWith(".c"))
                            .forEach(arguments::add);
                    HostProgram.find("gcc", "gcc libc6-dev").run(directory, arguments.toArray(String[]::new));
                })
                .resolve(NAME);
    }
}
