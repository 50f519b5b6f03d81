package org.jqdisc.vm;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The few file operations that the JDK lacks. */
public final class FileTrees {
    private FileTrees() {}

    /** The entries of a directory whose names match a glob, sorted. */
    public static List<Path> list(Path directory, String glob) throws IOException {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory, glob)) {
            entries.forEach(found::add);
        }
        found.sort(null);
        return found;
    }

    /** Writes a script that anybody may run. */
    static void writeProgram(Path file, String script) throws IOException {
        Files.setPosixFilePermissions(Files.writeString(file, script), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    /** Deletes a tree if it exists, without following links out of it. */
    public static void delete(Path tree) throws IOException {
        if (Files.isDirectory(tree, NOFOLLOW_LINKS)) {
            for (Path entry : list(tree, "*")) {
                delete(entry);
            }
        }
        Files.deleteIfExists(tree);
    }

    /** The length of all files in a tree, without following links out of it. */
    static long bytes(Path tree) throws IOException {
        if (!Files.isDirectory(tree, NOFOLLOW_LINKS)) {
            return Files.readAttributes(tree, BasicFileAttributes.class, NOFOLLOW_LINKS)
                    .size();
        }
        long sum = 0;
        for (Path entry : list(tree, "*")) {
            sum += bytes(entry);
        }
        return sum;
    }

    /** Deletes what it can of a tree that nobody will read again, and in which somebody may still be writing. */
    static void discard(Path tree) {
        try {
            delete(tree);
        } catch (IOException stillInUse) {
            // What is left only takes up room.
        }
    }

    /** A file that is packed with this module's classes. */
    static byte[] resource(String name) {
        try (InputStream in = Objects.requireNonNull(FileTrees.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
