package org.jqdisc.cli.kmod;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jqdisc.cli.common.ArchitectureOption;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.verify.CrossCheck;
import org.jqdisc.kmod.verify.Mismatch;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Machine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc kmod verify}. */
@Command(
        name = "verify",
        description = "Check the paper against the integer model, and that against the C.",
        sortOptions = false)
final class VerifyCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    KindNames kinds = new KindNames();

    @Option(names = "--vm", description = "Also check the module under live traffic in a virtual machine.")
    boolean vm;

    @Option(
            names = "--kernel",
            paramLabel = "KERNEL",
            description = "The guest's kernel; implies --vm. Default: " + Kernels.DEFAULT + ".")
    @Nullable
    String kernelName;

    @Mixin
    ArchitectureOption architecture = new ArchitectureOption();

    @Option(names = "--events", paramLabel = "N", description = "Events at each level. Default: ${DEFAULT-VALUE}.")
    long events = CrossCheck.DEFAULT_EVENTS;

    @Option(names = "--seed", paramLabel = "N", description = "What the traces follow from. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Override
    public Integer call() {
        Terminal terminal = Invocation.terminalOf(spec);
        List<Algorithm> algorithms = kinds.algorithms();
        checkEvents();
        HostProgram.find("gcc", "gcc");
        Kernel kernel = usesKernel() ? kernel(terminal) : null;
        var modules = new ModuleCache(Cache.standard(), terminal::complain);
        boolean agreed = true;
        for (Algorithm algorithm : algorithms) {
            var check = new CrossCheck(algorithm, seed, events);
            agreed &= report(algorithm + ", paper against integers", check::paperAgainstIntegers);
            agreed &= report(algorithm + ", Java against C", check::javaAgainstC);
            if (kernel != null) {
                agreed &= report(
                        algorithm + ", Java against Linux " + kernel, () -> check.javaAgainstKernel(kernel, modules));
            }
        }
        return agreed ? ExitStatus.SUCCESS : ExitStatus.FAILED;
    }

    private boolean usesKernel() {
        return vm || kernelName != null || architecture.chosen() != null;
    }

    private void checkEvents() {
        if (events < CrossCheck.LEAST_EVENTS) {
            throw new IllegalArgumentException(
                    "--events " + events + " would show too little; use at least " + CrossCheck.LEAST_EVENTS);
        }
        if (usesKernel() && events > CrossCheck.MOST_EVENTS_IN_KERNEL) {
            throw new IllegalArgumentException(
                    "the trace of " + events + " events does not fit in a guest; use at most "
                            + CrossCheck.MOST_EVENTS_IN_KERNEL + " with --vm");
        }
    }

    private Kernel kernel(Terminal terminal) {
        Machine.checkHost(architecture.orDefault());
        return new Kernels(Cache.standard(), terminal::complain)
                .resolve(Objects.requireNonNullElse(kernelName, Kernels.DEFAULT), architecture.chosen());
    }

    private boolean report(String level, Supplier<String> check) {
        Terminal terminal = Invocation.terminalOf(spec);
        try {
            terminal.out().println(indented(level + ": " + check.get()));
            terminal.out().flush();
            return true;
        } catch (Mismatch e) {
            terminal.complain(
                    indented(level + ": mismatch with --seed " + seed + " --events " + events + "\n" + e.getMessage()));
            return false;
        }
    }

    private static String indented(String lines) {
        return lines.replace("\n", "\n    ");
    }
}
