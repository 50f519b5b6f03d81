package org.jqdisc.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that are packaged with the lab. Names are relative to this package, unless they start with a slash. */
public final class Resources {
    private Resources() {}

    public static String text(String name) {
        try (InputStream in = locate(name).openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The names of the files in a directory, sorted. */
    public static List<String> list(String directory) {
        URL url = locate(directory);
        try {
            if (!(url.openConnection() instanceof JarURLConnection entry)) {
                return list(Path.of(url.toURI()));
            }
            try (FileSystem jar =
                    FileSystems.newFileSystem(Path.of(entry.getJarFileURL().toURI()))) {
                return list(jar.getPath(entry.getEntryName()));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot list " + url, e);
        }
    }

    private static List<String> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static URL locate(String name) {
        return requireNonNull(Resources.class.getResource(name), name);
    }
}
