package org.jqdisc.cli.kmod;

import java.nio.file.Path;
import java.util.List;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.KernelHeaders;
import org.jqdisc.kmod.ModuleBuilder;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc kmod build}. */
@Command(name = "build", description = "Compile the modules, by default for the running kernel.")
final class BuildCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    KindNames kinds = new KindNames();

    @Mixin
    TargetKernel target = new TargetKernel();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Where to put the .ko files. Default: ${DEFAULT-VALUE}.")
    Path output = Path.of("jqdisc-modules");

    @Option(names = "--strict", description = "Compile with W=1 and sparse, and fail on a warning.")
    boolean strict;

    @Override
    public void run() {
        Terminal terminal = Invocation.terminalOf(spec);
        List<Algorithm> algorithms = kinds.algorithms();
        KernelHeaders headers = target.headers(terminal::complain);
        terminal.complain("Building for " + headers.name());
        List<Path> modules = new ModuleBuilder(headers, strict).build(SourceTree.of(algorithms), output);
        for (Algorithm algorithm : algorithms) {
            if (!modules.contains(output.resolve("sch_" + algorithm.name() + ".ko"))) {
                terminal.complain("Left out " + algorithm + ": this kernel has its own.");
            }
        }
        modules.forEach(terminal.out()::println);
    }
}
