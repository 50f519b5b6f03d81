package org.jqdisc.cli.vm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jqdisc.cli.common.ArchitectureOption;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.tc.GuestPlugins;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.KernelCatalog;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Machine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jqdisc vm}. */
@Command(
        name = "vm",
        description = "Run a command as root in a virtual machine that sees this machine's files.",
        showEndOfOptionsDelimiterInUsageHelp = true,
        sortOptions = false,
        modelTransformer = VmCommand.OptionsEndAtCommand.class,
        footer = {
            "",
            "The guest's eth0 and eth1 (100 Mbit/s) and eth2 (10 Mbit/s) lead to the network",
            "namespaces peer0 to peer2, at 10.0.0.2, 10.0.1.2 and 10.0.2.2."
        })
public final class VmCommand implements Callable<Integer> {
    @Option(
            names = "--kernel",
            paramLabel = "KERNEL",
            description =
                    "One of Debian's, such as 6.1, 6.12 or 7.3 (default: ${DEFAULT-VALUE}); or the path of an image,"
                            + " of .deb files with commas between them, of a directory with packages, or of a built source tree.")
    String kernelName = Kernels.DEFAULT;

    @Mixin
    ArchitectureOption architecture = new ArchitectureOption();

    @Option(names = "--list", description = "Show the kernels that are cached and those that can be fetched.")
    boolean list;

    @Option(names = "--virtual-time", description = "Count one nanosecond for each instruction, and skip idle time.")
    boolean virtualTime;

    @Option(
            names = "--share",
            paramLabel = "DIR",
            description = "Keep what the guest writes in this directory. May be repeated.")
    List<Path> shares = new ArrayList<>();

    @Parameters(arity = "0..*", paramLabel = "COMMAND", description = "The command and its arguments.")
    List<String> command = new ArrayList<>();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        Terminal terminal = Invocation.terminalOf(spec);
        Consumer<String> progress = terminal::complain;
        if (list != command.isEmpty()) {
            throw new ParameterException(
                    spec.commandLine(), list ? "--list takes no command" : "Missing required parameter: 'COMMAND'");
        }
        if (list) {
            list(new KernelCatalog(architecture.orDefault(), Cache.standard(), progress), terminal);
            return ExitStatus.SUCCESS;
        }
        Machine.checkHost(architecture.orDefault());
        shares.forEach(Machine::checkShare);
        Cache cache = Cache.standard();
        Kernel kernel = new Kernels(cache, progress).resolve(kernelName, architecture.chosen());
        Machine.Builder machine =
                Machine.builder(kernel).virtualTime(virtualTime).links(true).inheritEnvironment();
        shares.forEach(machine::share);
        machine.modules(new ModuleCache(cache, progress).modulesFor(kernel));
        new GuestPlugins(cache, progress).addTo(machine);
        return machine.build().run(command, terminal.in(), terminal.out(), terminal.err());
    }

    /** The cached kernels come first, so that they show even without a network. */
    private static void list(KernelCatalog catalog, Terminal terminal) {
        Consumer<KernelCatalog.Entry> row = entry ->
                terminal.out().println("%-22s %-22s %s".formatted(entry.name(), entry.release(), entry.source()));
        row.accept(new KernelCatalog.Entry("KERNEL", "RELEASE", "FROM"));
        catalog.cached().forEach(row);
        terminal.out().flush();
        catalog.available().forEach(row);
    }

    /** Even without {@code --}, the guest command's own flags are not ours. */
    static final class OptionsEndAtCommand implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            command.parser().stopAtPositional(true);
            return command;
        }
    }
}
