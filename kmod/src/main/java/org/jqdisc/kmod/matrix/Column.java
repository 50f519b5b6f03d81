package org.jqdisc.kmod.matrix;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jqdisc.kmod.KernelHeaders;
import org.jqdisc.kmod.ModuleBuilder;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.contract.Clause;
import org.jqdisc.kmod.contract.Equipment;
import org.jqdisc.kmod.contract.Rig;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.kmod.verify.CrossCheck;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Machine;
import org.jqdisc.vm.Shell;
import org.jspecify.annotations.Nullable;

/** Takes every kind through its steps on one kernel. They share a machine, which only a failure ends early. */
final class Column {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Trial trial;
    private final Kernel kernel;
    private final Cache cache;
    private final Consumer<String> progress;
    private final Path work;
    private @Nullable BootedGuest guest;

    /** {@code work} is a temporary directory. */
    Column(Trial trial, Kernel kernel, Cache cache, Consumer<String> progress, Path work) {
        this.trial = trial;
        this.kernel = kernel;
        this.cache = cache;
        this.progress = progress;
        this.work = work;
    }

    /** A machine knows only the modules that were there at its boot, so all are built first. */
    void fill(Map<Algorithm, Cell> cells) {
        progress.accept("Building for " + kernel + ", with warnings as errors");
        cells.entrySet().parallelStream().forEach(entry -> build(entry.getKey(), entry.getValue()));
        try {
            cells.forEach(this::test);
        } finally {
            shutDown();
        }
    }

    private void build(Algorithm kind, Cell cell) {
        cell.take("build", () -> {
            SourceTree tree = trial.edit().apply(SourceTree.of(List.of(kind)));
            if (new ModuleBuilder(KernelHeaders.of(kernel), true)
                    .build(tree, modules())
                    .isEmpty()) {
                cell.leaveOut();
            }
        });
        CrossCheck check = trial.crossCheck(kind);
        cell.take("build for tracing", () -> check.tracingModule(kernel, new ModuleCache(cache, progress)));
    }

    private void test(Algorithm kind, Cell cell) {
        if (cell.isOpen()) {
            progress.accept("Testing " + kind + " on " + kernel);
        }
        String module = "sch_" + kind;
        boolean usesGuest = cell.isOpen();
        cell.take("load", () -> guest().run("insmod " + Shell.quote(modules() + "/" + module + ".ko")));
        for (Clause clause : Clause.ALL) {
            if (clause.concerns(kind)) {
                cell.take("contract: " + clause, () -> clause.check(rig(), List.of(kind)));
            }
        }
        cell.take("unload", () -> guest().run("rmmod " + module));
        CrossCheck check = trial.crossCheck(kind);
        cell.show("paper against integers", check::paperAgainstIntegers);
        cell.show("Java against C", check::javaAgainstC);
        cell.show("Java against the kernel", () -> {
            String shown = check.javaAgainstKernel(kernel, new ModuleCache(cache, progress), guest(), work);
            rig().tc("qdisc del dev lo root").shell("rmmod " + module).run();
            return shown;
        });
        if (cell.isRed()) {
            String kernelLog = usesGuest && guest != null ? guest.kernelLog() : "";
            cell.keepLog(
                    trial.logs(),
                    "\nLinux " + kernel + ", --seed " + trial.seed() + " --events " + trial.events() + "\n"
                            + kernelLog);
            if (usesGuest) {
                shutDown();
            }
        }
    }

    private Rig rig() {
        return new Rig(guest(), Equipment.builtFor(kernel, cache, progress));
    }

    /** In real time, since virtual time would race ahead while the guest waits for the host's next script. */
    private BootedGuest guest() {
        if (guest == null) {
            progress.accept("Booting " + kernel);
            Machine.Builder machine = Machine.builder(kernel)
                    .modules(modules())
                    .memoryMegabytes(CrossCheck.guestMegabytes(trial.events()))
                    // The contract changes hundreds of devices and qdiscs, and each change waits for a grace period.
                    .kernelArgument("rcupdate.rcu_expedited=1");
            guest = new BootedGuest(machine, work, PATIENCE.plusMillis(trial.events()));
        }
        return guest;
    }

    private void shutDown() {
        if (guest != null) {
            guest.close();
            guest = null;
        }
    }

    private Path modules() {
        return work.resolve("modules");
    }
}
