package org.jqdisc.kmod.doctor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.host.KernelModule;

/** Which of Linux's own kinds the running kernel has, found without loading or creating anything. */
final class KernelKinds {
    private static final String TOPIC = "Linux's kinds";

    /** It came to an existing module, whose presence therefore says nothing. */
    private static final String UNTELLABLE = "cake_mq";

    private final String configuration = configuration();
    private final String modules = KernelFiles.read(KernelFiles.modules().resolve("modules.dep"))
            + KernelFiles.read(KernelFiles.modules().resolve("modules.builtin"));

    Finding finding() {
        String release = KernelFiles.release();
        if (configuration.isEmpty() && modules.isEmpty()) {
            return new Finding(
                    TOPIC,
                    "unknown: kernel " + release + " shows neither its configuration nor its modules",
                    "in a container, mount the host's /lib/modules; to try any kind, use: jqdisc vm -- COMMAND");
        }
        Map<Boolean, String> kinds = Kinds.all().stream()
                .filter(kind ->
                        kind.origin() == KindSpec.Origin.KERNEL && !kind.name().equals(UNTELLABLE))
                .collect(Collectors.partitioningBy(
                        this::has, Collectors.mapping(KindSpec::name, Collectors.joining(" "))));
        String present = kinds.getOrDefault(true, "");
        String absent = kinds.getOrDefault(false, "");
        return absent.isEmpty()
                ? new Finding(TOPIC, present)
                : new Finding(
                        TOPIC,
                        present + "; but not " + absent,
                        "on Ubuntu: sudo apt-get install linux-modules-extra-" + release,
                        "on Fedora: sudo dnf install kernel-modules-extra",
                        "or try them in: jqdisc vm -- COMMAND");
    }

    private boolean has(KindSpec kind) {
        var module = new KernelModule(kind);
        return kind.has(KindTrait.BUILT_IN)
                || module.isLoaded()
                || modules.contains("/" + module.name() + ".ko")
                || configuration.contains("CONFIG_NET_" + module.name().toUpperCase(Locale.ROOT) + "=y")
                // The FIFOs are never a module, and no kernel with tbf or the like is without them.
                || (module.name().equals("sch_fifo") && modules.contains("/sch_tbf.ko"));
    }

    private static String configuration() {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of("/proc/config.gz")))) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException absent) {
            return KernelFiles.read(Path.of("/boot/config-" + KernelFiles.release()));
        }
    }
}
