package org.jqdisc.cli.common;

import java.nio.file.Path;
import org.jqdisc.internal.host.NamedNamespaces;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** tc's {@code -n}, for the tools that talk to the kernel. */
public final class NamespaceOption {
    @Option(
            names = {"-n", "--netns"},
            paramLabel = "NAME",
            description = "Work in this network namespace.")
    @Nullable
    String name;

    public @Nullable String name() {
        return name;
    }

    public @Nullable Path file() {
        return name == null ? null : NamedNamespaces.file(name);
    }
}
