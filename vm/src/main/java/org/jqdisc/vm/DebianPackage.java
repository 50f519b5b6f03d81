package org.jqdisc.vm;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A Debian package that is wanted for its files, where installing it would start a service or fill the system. */
public final class DebianPackage {
    private DebianPackage() {}

    /**
     * The directory that holds its files, without those of its dependencies. It is from the host's suite if that has it.
     */
    public static Path unpacked(String name, Cache cache, Consumer<String> progress) {
        return unpacked(name, Suite.hostsFirst(), "packages/" + name, cache, progress);
    }

    /** The same for the version of one suite. */
    public static Path unpacked(String name, Suite suite, Cache cache, Consumer<String> progress) {
        return unpacked(name, List.of(suite), "packages/" + name + "-" + suite, cache, progress);
    }

    private static Path unpacked(
            String name, List<Suite> suites, String entry, Cache cache, Consumer<String> progress) {
        return cache.entry(
                entry,
                into -> suites.stream()
                        .map(suite -> new Archive(suite, Architecture.host(), cache, progress))
                        .filter(archive -> archive.has(name))
                        .findFirst()
                        .orElseThrow(() -> new VmException(
                                "Debian has no package " + name + " in " + suites + ".\nCheck its name."))
                        .unpack(List.of(name), into));
    }

    /** Unpacks {@code .deb} files, without running any of their scripts. */
    public static void extract(List<Path> files, Path into) {
        HostProgram dpkg = HostProgram.find("dpkg-deb", "dpkg");
        for (Path file : files) {
            HostProgram.Outcome outcome = dpkg.attempt(into, List.of("-x", file.toString(), into.toString()));
            if (outcome.status() != 0) {
                throw new VmException("cannot unpack " + file + ": " + outcome.complaint()
                        + "\nCheck that the file is a whole Debian package, and that the cache has room.");
            }
        }
    }

    /** Moves what packages put in {@code /bin}, {@code /sbin} and {@code /lib} to where a system has it, in {@code /usr}. */
    public static void mergeUsr(Path root) throws IOException {
        for (String name : List.of("bin", "sbin", "lib")) {
            if (Files.isDirectory(root.resolve(name), NOFOLLOW_LINKS)) {
                merge(root.resolve(name), Files.createDirectories(root.resolve("usr/" + name)));
                Files.createSymbolicLink(root.resolve(name), Path.of("usr", name));
            }
        }
    }

    private static void merge(Path from, Path to) throws IOException {
        if (Files.isDirectory(from, NOFOLLOW_LINKS) && Files.isDirectory(to, NOFOLLOW_LINKS)) {
            for (Path entry : FileTrees.list(from, "*")) {
                merge(entry, to.resolve(entry.getFileName()));
            }
            Files.delete(from);
        } else if (Files.isSymbolicLink(from) && Files.exists(to, NOFOLLOW_LINKS)) {
            // Where a package has both, one is a link to the other.
            Files.delete(from);
        } else {
            Files.deleteIfExists(to);
            Files.move(from, to);
        }
    }
}
