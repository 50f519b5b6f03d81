package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** How a kernel was built: its {@code .config}. Options are named without {@code CONFIG_}. */
public final class KernelConfig {
    private static final String PREFIX = "CONFIG_";
    private static final int GCC_MAJOR_UNIT = 10_000;

    private final Map<String, String> options = new HashMap<>();

    KernelConfig(String text) {
        text.lines()
                .filter(line -> line.startsWith(PREFIX) && line.contains("="))
                .map(line -> line.substring(PREFIX.length()).split("=", 2))
                .forEach(option -> options.put(option[0], option[1]));
    }

    /** The places in a directory of headers that may hold it. */
    public static List<Path> filesIn(Path headers) {
        return List.of(headers.resolve(".config"), headers.resolve("include/config/auto.conf"));
    }

    /** From the first of these files that can be read. One may be compressed, as {@code /proc/config.gz} is. */
    public static Optional<KernelConfig> firstOf(List<Path> files) {
        return files.stream().filter(Files::isReadable).findFirst().map(KernelConfig::read);
    }

    private static KernelConfig read(Path file) {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            return new KernelConfig(new String(in.readAllBytes(), ISO_8859_1));
        } catch (IOException e) {
            throw VmException.of("read " + file, e, "Check that the kernel's files are complete.");
        }
    }

    /** Whether an option is built in or a module. */
    public boolean has(String option) {
        return List.of("y", "m").contains(options.getOrDefault(option, "n"));
    }

    /** Whether the kernel was built with its own qdisc of this kind. Its headers may name one that it lacks. */
    public boolean hasQdisc(String kind) {
        return has("NET_SCH_" + kind.toUpperCase(Locale.ROOT));
    }

    /** Empty for a processor that guests cannot have. */
    public Optional<Architecture> architecture() {
        return Stream.of(Architecture.values())
                .filter(architecture -> has(architecture.name()))
                .findFirst();
    }

    boolean isClang() {
        return has("CC_IS_CLANG");
    }

    /** The major version of the gcc that built it, or 0 for another compiler. */
    int gcc() {
        String version = options.getOrDefault("GCC_VERSION", "");
        return version.matches("\\d{1,9}") ? Integer.parseInt(version) / GCC_MAJOR_UNIT : 0;
    }
}
