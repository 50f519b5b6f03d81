package org.jqdisc.vm;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells which names in a directory some living process uses. A name stands for one byte of a lock file, so the kernel
 * ends a lease when its process ends, however that happens.
 */
final class Leases {
    @FunctionalInterface
    interface Work {
        void run() throws IOException;
    }

    private static final Duration BETWEEN_TRIES = Duration.ofMillis(10);

    /** Each file is opened once and never closed: closing any descriptor would drop all of the process's locks. */
    private static final Map<Path, Leases> OPEN = new HashMap<>();

    private final FileChannel file;
    private final Map<Long, FileLock> held = new HashMap<>();

    private Leases(FileChannel file) {
        this.file = file;
    }

    static synchronized Leases in(Path directory) throws IOException {
        Path path = Files.createDirectories(directory).toRealPath().resolve(".leases");
        Leases leases = OPEN.get(path);
        if (leases == null) {
            leases = new Leases(FileChannel.open(path, CREATE, READ, WRITE));
            OPEN.put(path, leases);
        }
        return leases;
    }

    /** Holds the name until this process ends. It polls, because an interrupt of a blocking lock closes the file. */
    synchronized void hold(String name) throws IOException {
        long place = placeOf(name);
        while (!held.containsKey(place)) {
            FileLock lock = file.tryLock(place, 1, true);
            if (lock == null) {
                LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
            } else {
                held.put(place, lock);
            }
        }
    }

    /** Runs the removal if nobody holds the name, and lets nobody take it meanwhile. Returns whether it ran. */
    synchronized boolean ifFree(String name, Work removal) throws IOException {
        long place = placeOf(name);
        try (FileLock lock = held.containsKey(place) ? null : file.tryLock(place, 1, false)) {
            if (lock != null) {
                removal.run();
            }
            return lock != null;
        }
    }

    /** Two names with one place would only keep each other from being removed. */
    private static long placeOf(String name) {
        return HexFormat.fromHexDigitsToLong(Cache.digest(name)) >>> 2;
    }
}
