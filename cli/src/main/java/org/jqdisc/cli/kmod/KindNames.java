package org.jqdisc.cli.kmod;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import picocli.CommandLine.Parameters;

/** The {@code KIND...} that ends every {@code kmod} command. */
final class KindNames {
    @Parameters(paramLabel = "KIND", description = "Our kinds to work on. Default: all.")
    List<String> names = new ArrayList<>();

    List<Algorithm> algorithms() {
        return Algorithms.named(names);
    }
}
