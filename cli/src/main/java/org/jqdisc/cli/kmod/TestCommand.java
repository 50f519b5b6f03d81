package org.jqdisc.cli.kmod;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jqdisc.cli.common.ArchitectureOption;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.matrix.JunitReport;
import org.jqdisc.kmod.matrix.Matrix;
import org.jqdisc.kmod.matrix.Trial;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Machine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc kmod test}. */
@Command(
        name = "test",
        description = "Build, load, check and unload the modules on each kernel, as a CI job does.",
        sortOptions = false)
final class TestCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    KindNames kinds = new KindNames();

    @Option(
            names = "--kernel",
            paramLabel = "KERNEL",
            description = "A kernel to test on; repeat it for more. Default: " + Kernels.DEFAULT + ".")
    List<String> kernelNames = new ArrayList<>();

    @Mixin
    ArchitectureOption architecture = new ArchitectureOption();

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results as JUnit XML.")
    @Nullable
    Path junit;

    @Option(
            names = "--logs",
            paramLabel = "DIR",
            description = "Where to keep the log of each failure. Default: ${DEFAULT-VALUE}.")
    Path logs = Path.of("jqdisc-test-logs");

    @Option(
            names = "--events",
            paramLabel = "N",
            description = "Events at each level of the cross-check. Default: ${DEFAULT-VALUE}.")
    long events = Trial.DEFAULT_EVENTS;

    @Option(names = "--seed", paramLabel = "N", description = "What the traces follow from. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Override
    public Integer call() {
        Terminal terminal = Invocation.terminalOf(spec);
        var trial = new Trial(kinds.algorithms(), seed, events, logs, UnaryOperator.identity());
        Optional<JunitReport> report = Optional.ofNullable(junit).map(JunitReport::new);
        Machine.checkHost(architecture.orDefault());
        List.of("gcc", "make", "sparse").forEach(program -> HostProgram.find(program, program));
        Cache cache = Cache.standard();
        var kernels = new Kernels(cache, terminal::complain);

        Matrix matrix = Matrix.run(
                trial,
                kernelNames.isEmpty() ? List.of(Kernels.DEFAULT) : kernelNames,
                name -> kernels.resolve(name, architecture.chosen()),
                cache,
                terminal::complain);

        matrix.table().forEach(terminal::report);
        matrix.red().forEach(cell -> terminal.complain(cell.complaint()));
        report.ifPresent(file -> file.write(matrix));
        return matrix.red().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
    }
}
