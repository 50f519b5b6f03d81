package org.jqdisc.cli.common;

import org.jqdisc.vm.Architecture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --arch}. */
public final class ArchitectureOption {
    @Option(
            names = "--arch",
            paramLabel = "x86_64|arm64",
            description = "The kernel's architecture. Default: x86_64, or that of a kernel named by path.")
    @Nullable
    String name;

    /** Null if the option was not given, which leaves it to the kernel's name. */
    public @Nullable Architecture chosen() {
        return name == null ? null : Architecture.named(name);
    }

    /** For what has to be settled before the kernel is known. */
    public Architecture orDefault() {
        return name == null ? Architecture.X86_64 : Architecture.named(name);
    }
}
