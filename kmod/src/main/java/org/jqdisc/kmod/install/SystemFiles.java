package org.jqdisc.kmod.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/** Writes files that other programs may be reading: each appears whole, and all can read it whatever the umask. */
final class SystemFiles {
    private SystemFiles() {}

    static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(UTF_8));
    }

    static void copy(Path from, Path to) throws IOException {
        write(to, Files.readAllBytes(from));
    }

    static void deleteIfEmpty(Path directory) throws IOException {
        try {
            if (Files.isDirectory(directory)) {
                Files.delete(directory);
            }
        } catch (DirectoryNotEmptyException stillInUse) {
            // What it holds is not ours to remove.
        }
    }

    /** The directories above a file, from the top down. */
    static List<Path> ancestors(Path file) {
        List<Path> ancestors = new ArrayList<>();
        for (Path parent = file.getParent(); parent != null; parent = parent.getParent()) {
            ancestors.add(0, parent);
        }
        return ancestors;
    }

    private static void write(Path file, byte[] content) throws IOException {
        for (Path directory : ancestors(file)) {
            if (!Files.isDirectory(directory)) {
                permit(Files.createDirectory(directory), "rwxr-xr-x");
            }
        }
        Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
        try {
            permit(Files.write(partial, content), "rw-r--r--");
            Files.move(partial, file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    static void permit(Path path, String permissions) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    }
}
