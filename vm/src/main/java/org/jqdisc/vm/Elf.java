package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What a compiled program needs in order to run. */
public final class Elf {
    private static final int FIRST_PAGE = 4096;
    private static final Pattern GLIBC = Pattern.compile("GLIBC_2\\.(\\d{1,3})");

    private Elf() {}

    /** Whether this is a program that needs shared libraries. Such a one names its loader right after its headers. */
    public static boolean isDynamicProgram(Path file) throws IOException {
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS) || !Files.isExecutable(file)) {
            return false;
        }
        try (var in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(FIRST_PAGE), ISO_8859_1);
            return start.startsWith("\177ELF") && start.contains("/ld-");
        }
    }

    /** Whether it names the loader of this architecture. */
    public static boolean isFor(Architecture architecture, Path program) throws IOException {
        return Files.readString(program, ISO_8859_1).contains(architecture.loader());
    }

    /** The N of the newest glibc 2.N whose symbols it uses. */
    public static int glibcMinor(Path program) throws IOException {
        return GLIBC.matcher(Files.readString(program, ISO_8859_1))
                .results()
                .mapToInt(version -> Integer.parseInt(version.group(1)))
                .max()
                .orElse(0);
    }
}
