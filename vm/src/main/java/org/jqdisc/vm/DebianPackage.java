package org.jqdisc.vm;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A Debian package that is wanted for its files, where installing it would start a service or fill the system. */
public final class DebianPackage {
    private DebianPackage() {}

    /** The directory that holds its files, without those of its dependencies. */
    public static Path unpacked(String name, Cache cache, Consumer<String> progress) {
        return cache.entry(
                "packages/" + name,
                into -> new Apt(into, progress).unpack(() -> List.of(name), "Check apt's sources and the network."));
    }
}
