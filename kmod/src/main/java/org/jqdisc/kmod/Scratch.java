package org.jqdisc.kmod;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jqdisc.vm.FileTrees;

/** Work in a temporary directory, which is gone afterwards. */
@FunctionalInterface
public interface Scratch<T> {
    T workIn(Path directory) throws IOException;

    static <T> T use(Scratch<T> work) {
        try {
            Path directory = Files.createTempDirectory("jqdisc-kmod-");
            try {
                return work.workIn(directory);
            } finally {
                FileTrees.delete(directory);
            }
        } catch (IOException e) {
            throw new KmodException("work in the temporary directory", e, "Check that it has room.");
        }
    }
}
