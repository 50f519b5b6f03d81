package org.jqdisc.vm;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A part of a cache, with entries at {@code GROUP/NAME}, that is pruned whenever it grows. An entry stays for as long as
 * any process that asked for it lives, even if that exceeds the limits.
 */
public final class BoundedCache {
    /** Release 0.1.0 takes no leases, so a younger lock or unfinished directory may belong to a build of its. */
    private static final Duration LEFTOVER_AGE = Duration.ofDays(1);

    private record Entry(Path path, Instant lastUse, long bytes) {}

    private final Cache cache;
    private final Path directory;
    private final Duration maxAge;
    private final long maxBytes;

    /** {@code maxAge} counts from an entry's last use. */
    public BoundedCache(Cache cache, String part, Duration maxAge, long maxBytes) {
        this.cache = cache;
        this.directory = cache.root().resolve(part);
        this.maxAge = maxAge;
        this.maxBytes = maxBytes;
    }

    /** As {@link Cache#entry}. */
    public Path entry(String group, String name, Cache.Maker maker) {
        Path path = directory.resolve(group).resolve(name);
        ifPossible(() -> {
            Leases leases = Leases.in(directory);
            leases.hold(group);
            leases.hold(nameOf(path));
        });
        var grew = new AtomicBoolean();
        Path entry = cache.entry(cache.root().relativize(path).toString(), into -> {
            maker.fill(into);
            grew.set(true);
        });
        if (grew.get()) {
            ifPossible(this::prune);
        }
        return entry;
    }

    private void prune() throws IOException {
        Leases leases = Leases.in(directory);
        List<Path> groups = FileTrees.list(directory, "[!.]*").stream()
                .filter(group -> Files.isDirectory(group, NOFOLLOW_LINKS))
                .toList();
        List<Entry> entries = leastRecentlyUsedFirst(groups);
        long bytes = entries.stream().mapToLong(Entry::bytes).sum();
        Instant oldest = Instant.now().minus(maxAge);
        for (Entry entry : entries) {
            if ((bytes > maxBytes || entry.lastUse().isBefore(oldest)) && remove(entry.path(), leases)) {
                bytes -= entry.bytes();
            }
        }
        for (Path group : groups) {
            ifPossible(() -> tidy(group, leases));
        }
    }

    private static List<Entry> leastRecentlyUsedFirst(List<Path> groups) {
        List<Entry> entries = new ArrayList<>();
        for (Path group : groups) {
            ifPossible(() -> {
                for (Path path : FileTrees.list(group, "[!.]*")) {
                    ifPossible(() -> entries.add(new Entry(path, lastChange(path), FileTrees.bytes(path))));
                }
            });
        }
        entries.sort(Comparator.comparing(Entry::lastUse));
        return entries;
    }

    /** The entry is renamed first, so that an interruption leaves no half of it under its name. */
    private boolean remove(Path entry, Leases leases) {
        try {
            return leases.ifFree(nameOf(entry), () -> {
                if (Files.exists(entry, NOFOLLOW_LINKS)) {
                    FileTrees.delete(Files.move(entry, Cache.newPartial(entry), ATOMIC_MOVE));
                }
            });
        } catch (IOException anotherUsers) {
            return false;
        }
    }

    /** Removes what killed builds and removed entries have left, and then the group if it is empty. */
    private void tidy(Path group, Leases leases) throws IOException {
        Instant oldest = Instant.now().minus(LEFTOVER_AGE);
        for (Path leftover : FileTrees.list(group, ".*")) {
            if (lastChange(leftover).isBefore(oldest)) {
                leases.ifFree(nameOf(Cache.ownerOf(leftover)), () -> FileTrees.discard(leftover));
            }
        }
        if (FileTrees.list(group, "*").isEmpty()) {
            leases.ifFree(nameOf(group), () -> Files.deleteIfExists(group));
        }
    }

    private String nameOf(Path path) {
        return directory.relativize(path).toString();
    }

    private static Instant lastChange(Path path) throws IOException {
        return Files.getLastModifiedTime(path, NOFOLLOW_LINKS).toInstant();
    }

    private static void ifPossible(Leases.Work work) {
        try {
            work.run();
        } catch (IOException readOnlyOrPrunedByAnother) {
            // A cache that cannot be locked is not pruned either, and what is left only takes up room.
        }
    }
}
