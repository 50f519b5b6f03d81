package org.jqdisc.tests.soak;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.tests.Resources;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.DebianPackage;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kernels;

/** Builds Debian's kernel source with {@code kernel.config}, once for each version of either. */
public final class DebugKernel {
    /** {@code -Djqdisc.debugSeries=7.3} chooses another series. */
    private static final String SERIES = System.getProperty("jqdisc.debugSeries", Kernels.DEFAULT);

    private static final String PACKAGE = "linux-source-" + SERIES;

    private final Cache cache = Cache.standard();
    private final String config = forSeries(Resources.text(DebugKernel.class, "kernel.config"));
    private final List<String> options =
            config.lines().filter(line -> line.startsWith("CONFIG_")).toList();
    private final Path archive =
            DebianPackage.unpacked(PACKAGE, cache, System.err::println).resolve("usr/src/" + PACKAGE + ".tar.xz");

    /** Debian gives the files of a package the time of its changelog's last entry. */
    private final String version;

    private final String identity;

    /** Kept between builds, so that an interrupted one goes on and a changed option costs only what it touches. */
    private final Path objects;

    private DebugKernel() throws IOException {
        version = Cache.digest(Files.size(archive) + " " + Files.getLastModifiedTime(archive));
        identity = Cache.digest(version, options.toString());
        objects = cache.root().resolve("soak/objects-" + version);
    }

    /** The directory to give to {@code jqdisc vm --kernel}. */
    public static Path directory() {
        try {
            var kernel = new DebugKernel();
            return kernel.cache.entry("soak/kernel-" + kernel.identity, kernel::buildInto);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Linux 7 has dropped two of the options for others. */
    private static String forSeries(String config) {
        return SERIES.startsWith("6.")
                ? config
                : config.replace("CONFIG_PREEMPT_VOLUNTARY=", "CONFIG_PREEMPT_LAZY=")
                        .replace("CONFIG_PROC_SYSCTL=", "CONFIG_SYSCTL=");
    }

    private void buildInto(Path into) throws IOException {
        Path source = cache.entry("soak/source-" + version, this::unpackInto);
        try (FileChannel lock =
                FileChannel.open(Files.createDirectories(objects).resolve(".lock"), CREATE, WRITE)) {
            lock.lock();
            configure(source);
            System.err.println("Building the debug kernel in " + objects);
            make(source, "--jobs=" + Runtime.getRuntime().availableProcessors(), "bzImage", "modules");
            install(source, into);
        }
    }

    private void unpackInto(Path source) {
        System.err.println("Unpacking " + PACKAGE);
        HostProgram.find("tar", "tar").run(source, "-xf", archive.toString(), "--strip-components=1");
    }

    /** As for tinyconfig, the base is allnoconfig. Kconfig drops in silence an option whose needs are not met. */
    private void configure(Path source) throws IOException {
        make(source, "KCONFIG_ALLCONFIG=" + Files.writeString(objects.resolve("wanted"), config), "allnoconfig");
        make(source, "olddefconfig");
        List<String> lost = new ArrayList<>(options);
        lost.removeAll(Files.readAllLines(objects.resolve(".config")));
        if (!lost.isEmpty()) {
            throw new IllegalStateException(
                    "Kconfig did not keep " + lost + ".\nAdd what they depend on to kernel.config.");
        }
    }

    private void install(Path source, Path into) throws IOException {
        String release = Files.readString(objects.resolve("include/config/kernel.release"))
                .strip();
        Path boot = Files.createDirectory(into.resolve("boot"));
        Files.copy(objects.resolve("arch/x86/boot/bzImage"), boot.resolve("vmlinuz-" + release));
        Files.copy(objects.resolve(".config"), boot.resolve("config-" + release));
        make(source, "INSTALL_MOD_PATH=" + into, "modules_install");
        // In place of the link to the objects, which the next configuration will change.
        Path headers = into.resolve("lib/modules/" + release + "/build");
        Files.delete(headers);
        make(source, "run-command", "KBUILD_RUN_COMMAND=$(srctree)/scripts/package/install-extmod-build " + headers);
    }

    private void make(Path source, String... arguments) {
        List<String> words = new ArrayList<>(List.of("--silent", "O=" + objects, "LOCALVERSION=-soak-" + identity));
        words.addAll(List.of(arguments));
        HostProgram.find("make", "make").run(source, words.toArray(String[]::new));
    }
}
