package org.jqdisc.cli.kmod;

import java.nio.file.Path;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.kmod.OutputDirectory;
import org.jqdisc.kmod.source.SourceTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc kmod generate}. */
@Command(name = "generate", description = "Write the modules' source: a tree that builds with 'make' alone.")
final class GenerateCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    KindNames kinds = new KindNames();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Where to write it. Default: ${DEFAULT-VALUE}.")
    Path output = Path.of("jqdisc-modules");

    @Override
    public void run() {
        SourceTree tree = SourceTree.of(kinds.algorithms());
        OutputDirectory.write(tree, output);
        tree.files().keySet().forEach(name -> Invocation.terminalOf(spec).out().println(output.resolve(name)));
    }
}
