package org.jqdisc.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jqdisc.internal.declare.KindSpec;
import org.jspecify.annotations.Nullable;

/** The module that provides a kind, in the running kernel. */
public record KernelModule(KindSpec kind) {
    public String name() {
        return kind.module();
    }

    public boolean isLoaded() {
        return Files.exists(fact("initstate"));
    }

    /** The version of the loaded module, or null unless one of ours is loaded. */
    public @Nullable ModuleVersion version() {
        return ModuleVersion.parse(KernelFiles.read(fact("version")));
    }

    /** The loaded module's checksum of its source. */
    public String sourceVersion() {
        return KernelFiles.read(fact("srcversion"));
    }

    /** Its qdiscs in all network namespaces, and one more if it is the default qdisc. */
    public int users() {
        String count = KernelFiles.read(fact("refcnt"));
        return count.isEmpty() ? 0 : Integer.parseInt(count);
    }

    /** Says so, with the remedy, if the loaded module lacks options or statistics that are declared. */
    public @Nullable String outdated() {
        ModuleVersion loaded = kind.origin() == KindSpec.Origin.JQDISC ? version() : null;
        if (loaded == null || !loaded.isOlderThan(ModuleVersion.of(kind))) {
            return null;
        }
        return "the loaded " + name() + " (" + loaded + ") is older than jqdisc expects (" + ModuleVersion.of(kind)
                + "), and lacks options or statistics; delete its qdiscs, then run \"sudo jqdisc kmod install " + kind
                + "\"";
    }

    /** The kernel reports any failure to load a module as an unknown kind. Only a second attempt shows the cause. */
    public boolean isSignatureRejected() {
        if (!Signatures.areEnforced()) {
            return false;
        }
        var modprobe = new ProcessBuilder("/sbin/modprobe", name()).redirectErrorStream(true);
        modprobe.environment().put("LC_ALL", "C");
        try (InputStream complaint = modprobe.start().getInputStream()) {
            return Signatures.areBlamedBy(new String(complaint.readAllBytes(), UTF_8));
        } catch (IOException noModprobe) {
            return false;
        }
    }

    private Path fact(String file) {
        return Path.of("/sys/module", name(), file);
    }
}
