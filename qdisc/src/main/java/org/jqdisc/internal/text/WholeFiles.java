package org.jqdisc.internal.text;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a file whole or not at all, by renaming another to it. */
public final class WholeFiles {
    private WholeFiles() {}

    /** Refuses a name such as {@code /dev/null} or {@code /dev/stdout}, which the renaming would destroy. */
    public static void replace(Path file, byte[] content) throws IOException {
        if (Files.exists(file, NOFOLLOW_LINKS) && !Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            throw new IllegalArgumentException("cannot write " + Printable.text(file.toString())
                    + ": it is a directory, link, device or pipe; name a regular file");
        }
        Path partial = file.resolveSibling("." + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
        try {
            Files.move(Files.write(partial, content, CREATE_NEW), file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
