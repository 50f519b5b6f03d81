package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Directories that are costly to make. Each is whole or absent, whatever interrupts it and whoever else wants it. */
public final class Cache {
    /** Fills a new, empty directory. It is renamed afterwards, so nothing in it may record its path. */
    @FunctionalInterface
    public interface Maker {
        void fill(Path directory) throws IOException;
    }

    /** Work on files. */
    @FunctionalInterface
    public interface Task<T> {
        T run() throws IOException;
    }

    private static final Duration BETWEEN_TRIES = Duration.ofMillis(20);
    private static final int DIGEST_BYTES = 8;
    private static final String LOCK = ".lock";
    private static final String PARTIAL = ".partial-";
    private static final Pattern BESIDE =
            Pattern.compile("\\.(.+)(" + Pattern.quote(LOCK) + "|" + Pattern.quote(PARTIAL) + "\\p{XDigit}+)");

    /** A file lock excludes other processes; these exclude the other threads of this one. */
    private static final Map<Path, Object> THREAD_LOCKS = new ConcurrentHashMap<>();

    private final Path root;

    public Cache(Path root) {
        this.root = root.toAbsolutePath().normalize();
    }

    /** The user's cache: {@code $JQDISC_CACHE}, else {@code $XDG_CACHE_HOME/jqdisc}, else {@code ~/.cache/jqdisc}. */
    public static Cache standard() {
        return standard(System.getenv());
    }

    static Cache standard(Map<String, String> environment) {
        String own = environment.getOrDefault("JQDISC_CACHE", "");
        if (!own.isEmpty()) {
            return new Cache(Path.of(own));
        }
        String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
        if (shared.startsWith("/")) {
            return new Cache(Path.of(shared, "jqdisc"));
        }
        String home = environment.getOrDefault("HOME", "");
        return new Cache(Path.of(home.isEmpty() ? System.getProperty("user.home") : home, ".cache", "jqdisc"));
    }

    /** A short fingerprint of everything that an entry depends on, for use in its name. */
    public static String digest(String... inputs) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (String input : inputs) {
                digest.update((input.length() + ":" + input).getBytes(UTF_8));
            }
            return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    public Path root() {
        return root;
    }

    /** The directory with this relative name, such as {@code kernels/6.1}, made first if it does not exist. */
    public Path entry(String name, Maker maker) {
        Path entry = root.resolve(name).normalize();
        if (!entry.startsWith(root) || entry.equals(root)) {
            throw new IllegalArgumentException("'" + name + "' is not a name inside the cache");
        }
        if (Files.isDirectory(entry)) {
            markUsed(entry);
            return entry;
        }
        return exclusively(name, () -> makeOnce(entry, maker));
    }

    /** Runs a task while no other thread or process works on the directory with this relative name. */
    public <T> T exclusively(String name, Task<T> task) {
        Path entry = root.resolve(name).normalize();
        synchronized (THREAD_LOCKS.computeIfAbsent(entry, path -> new Object())) {
            try {
                Files.createDirectories(entry.resolve("..").normalize());
                try (FileChannel lock = FileChannel.open(beside(entry, LOCK), CREATE, WRITE)) {
                    // The kernel takes a process for one owner, so waiting threads of two processes can look like a
                    // deadlock to it.
                    while (lock.tryLock() == null) {
                        LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
                    }
                    return task.run();
                }
            } catch (IOException e) {
                throw VmException.of(
                        "add " + name + " to the cache",
                        e,
                        "Set JQDISC_CACHE to a directory that you can write to and that has room.");
            }
        }
    }

    private static void markUsed(Path entry) {
        try {
            Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
        } catch (IOException readOnly) {
            // Then nothing is pruned either.
        }
    }

    /** The entry to which a lock or an unfinished directory belongs. Any other path is its own. */
    static Path ownerOf(Path path) {
        Matcher name = BESIDE.matcher(path.getFileName().toString());
        return name.matches() ? path.resolveSibling(name.group(1)) : path;
    }

    private static Path beside(Path entry, String suffix) {
        return entry.resolveSibling("." + entry.getFileName() + suffix);
    }

    /** A new name each time: the children of a killed process may still be writing under the old one. */
    static Path newPartial(Path entry) {
        return beside(entry, PARTIAL + Long.toHexString(System.nanoTime()));
    }

    private static Path makeOnce(Path entry, Maker maker) throws IOException {
        if (Files.isDirectory(entry)) {
            return entry;
        }
        for (Path sibling : FileTrees.list(entry.resolve("..").normalize(), ".*")) {
            if (sibling.toString().startsWith(beside(entry, PARTIAL).toString())) {
                FileTrees.discard(sibling);
            }
        }
        Path staging = Files.createDirectory(newPartial(entry));
        try {
            maker.fill(staging);
            return Files.move(staging, entry, ATOMIC_MOVE);
        } finally {
            FileTrees.discard(staging);
        }
    }
}
