package org.jqdisc.kmod.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.kmod.KmodException;

/** All that was installed for one kind, in order, and so all that may be removed. */
record Receipt(List<Item> items) {
    static final Receipt EMPTY = new Receipt(List.of());
    private static final Path DIRECTORY = Path.of("/var/lib/jqdisc");
    private static final String FORMAT = "jqdisc receipt 1";

    enum Sort {
        /** The fingerprint of the sources. */
        SOURCE,
        /** One that did not exist before. */
        DIRECTORY,
        FILE,
        /** A module that was copied into a kernel's tree. */
        MODULE,
        /** A package, as NAME/VERSION. */
        DKMS
    }

    record Item(Sort sort, String name) {
        @Override
        public String toString() {
            return sort.name().toLowerCase(Locale.ROOT) + " " + name;
        }
    }

    static Path file(KindSpec kind) {
        return DIRECTORY.resolve(kind.name());
    }

    static Receipt of(KindSpec kind) {
        return read(file(kind));
    }

    static Receipt read(Path file) {
        if (Files.notExists(file)) {
            return EMPTY;
        }
        try {
            List<String> lines = Files.readAllLines(file);
            if (lines.isEmpty() || !lines.get(0).equals(FORMAT)) {
                throw unreadable(file);
            }
            return new Receipt(
                    lines.stream().skip(1).map(line -> item(line, file)).toList());
        } catch (IOException e) {
            throw new KmodException("read " + file, e, "Run the command as root.");
        }
    }

    boolean isEmpty() {
        return items.isEmpty();
    }

    List<String> names(Sort sort) {
        return items.stream()
                .filter(item -> item.sort() == sort)
                .map(Item::name)
                .toList();
    }

    boolean has(Sort sort, Object name) {
        return items.contains(new Item(sort, name.toString()));
    }

    boolean hasModule() {
        return !names(Sort.MODULE).isEmpty() || !names(Sort.DKMS).isEmpty();
    }

    Receipt with(Sort sort, Object name) {
        return with(new Receipt(List.of(new Item(sort, name.toString()))));
    }

    Receipt with(Receipt more) {
        return new Receipt(
                Stream.concat(items.stream(), more.items.stream()).distinct().toList());
    }

    Receipt without(Receipt others) {
        return new Receipt(
                items.stream().filter(item -> !others.items.contains(item)).toList());
    }

    /** An empty receipt leaves no file. */
    void save(KindSpec kind) throws IOException {
        if (isEmpty()) {
            Files.deleteIfExists(file(kind));
            SystemFiles.deleteIfEmpty(DIRECTORY);
            return;
        }
        List<String> lines = new ArrayList<>(List.of(FORMAT));
        items.forEach(item -> lines.add(item.toString()));
        SystemFiles.write(file(kind), String.join("\n", lines) + "\n");
    }

    private static Item item(String line, Path file) {
        String[] parts = line.split(" ", 2);
        return Stream.of(Sort.values())
                .filter(sort -> parts.length == 2 && sort.name().equalsIgnoreCase(parts[0]))
                .map(sort -> new Item(sort, parts[1]))
                .findFirst()
                .orElseThrow(() -> unreadable(file));
    }

    private static KmodException unreadable(Path file) {
        return new KmodException(file + " is damaged, or a later jqdisc wrote it.\n"
                + "Use that jqdisc, or delete the file and what it lists.");
    }
}
