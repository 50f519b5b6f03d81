package org.jqdisc.internal.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files in which the kernel describes itself, any of which a machine or a container may lack. */
public final class KernelFiles {
    private KernelFiles() {}

    /** The text without the space around it, or nothing if it cannot be read. */
    public static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), ISO_8859_1).strip();
        } catch (IOException absent) {
            return "";
        }
    }

    /** What {@code uname -r} prints. */
    public static String release() {
        return System.getProperty("os.version");
    }

    /** Where the running kernel's modules are installed. */
    public static Path modules() {
        return Path.of("/lib/modules", release());
    }
}
