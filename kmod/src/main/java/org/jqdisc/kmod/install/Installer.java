package org.jqdisc.kmod.install;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.host.KernelModule;
import org.jqdisc.internal.host.Signatures;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.Scratch;
import org.jqdisc.kmod.install.Receipt.Sort;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.tc.StockTc;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.VmException;
import org.jspecify.annotations.Nullable;

/**
 * Installs modules for the running kernel, and plug-ins for tc.
 *
 * @param prebuilt a directory of modules to install as they are, or null to build them
 * @param log hears each step
 * @param notes hears what was left out, and why
 */
public record Installer(
        @Nullable SigningKey key, @Nullable Path prebuilt, Consumer<String> log, Consumer<String> notes) {
    private record Plan(List<KindInstallation> kinds, Map<KindSpec, Delivery> modules, boolean hasPlugins) {}

    /** Logs the steps without taking them, and notes what would stop them. */
    public void describe(List<Algorithm> algorithms) {
        Plan plan = plan(algorithms, Path.of("unused"));
        plan.kinds().forEach(kind -> kind.steps().forEach(step -> log.accept(step.description())));
        plan.modules().keySet().forEach(kind -> log.accept("load " + new KernelModule(kind).name()));
        try {
            check(plan);
        } catch (KmodException | VmException missing) {
            notes.accept("this would fail, because " + missing.getMessage());
        }
    }

    public void install(List<Algorithm> algorithms) {
        RunningKernel.requireRoot("install");
        Plan done = Scratch.use(work -> {
            Plan plan = plan(algorithms, work);
            check(plan);
            plan.kinds().forEach(kind -> kind.carryOut(log));
            return plan;
        });
        done.modules().forEach((kind, delivery) -> load(new KernelModule(kind), delivery));
    }

    private Plan plan(List<Algorithm> algorithms, Path work) {
        Optional<StockTc> tc = StockTc.find();
        boolean throughDkms = prebuilt == null && Dkms.isPresent();
        if (!throughDkms && prebuilt == null) {
            notes.accept("without DKMS, only kernel " + KernelFiles.release()
                    + " gets the modules. To have them follow upgrades, first run: sudo apt-get install dkms");
        }
        List<KindInstallation> kinds = new ArrayList<>();
        Map<KindSpec, Delivery> modules = new LinkedHashMap<>();
        boolean hasPlugins = false;
        for (Algorithm algorithm : algorithms) {
            KindSpec kind = algorithm.kind();
            if (RunningKernel.hasItsOwn(kind)) {
                notes.accept("left out sch_" + kind + ": this kernel has its own.");
            } else {
                modules.put(
                        kind,
                        throughDkms
                                ? new DkmsDelivery(algorithm, key)
                                : new PlainDelivery(algorithm, key, prebuilt, work));
            }
            Path plugin = pluginPlace(kind, tc);
            hasPlugins |= plugin != null;
            kinds.add(new KindInstallation(algorithm, modules.get(kind), plugin, work));
        }
        return new Plan(kinds, modules, hasPlugins);
    }

    private @Nullable Path pluginPlace(KindSpec kind, Optional<StockTc> tc) {
        String obstacle;
        if (tc.isEmpty()) {
            obstacle = "there is no tc that takes plug-ins";
        } else if (tc.get().knows(kind)) {
            obstacle = "tc knows the kind";
        } else if (Files.exists(tc.get().plugin(kind), NOFOLLOW_LINKS)
                && !Receipt.of(kind).has(Sort.FILE, tc.get().plugin(kind))) {
            obstacle = tc.get().plugin(kind) + " exists, and jqdisc did not install it";
        } else if (prebuilt != null && HostProgram.lookUp("gcc").isEmpty()) {
            obstacle = "there is no gcc to compile it";
        } else {
            return tc.get().plugin(kind);
        }
        notes.accept("left out tc's plug-in for " + kind + ": " + obstacle + ".");
        return null;
    }

    private void check(Plan plan) {
        plan.modules().values().forEach(Delivery::check);
        HostProgram.find("depmod", "kmod");
        if (plan.hasPlugins()) {
            HostProgram.find("gcc", "gcc");
        }
        if (key != null && !plan.modules().isEmpty()) {
            key.check();
        }
    }

    /** Loading now shows at once what would otherwise show at the first qdisc, as an unknown kind. */
    private void load(KernelModule module, Delivery delivery) {
        String name = module.name();
        if (module.isLoaded() && module.sourceVersion().equals(RunningKernel.moduleFact(name, "srcversion"))) {
            return;
        }
        if (module.isLoaded() && RunningKernel.attempt("rmmod", name).status() != 0) {
            notes.accept("the earlier " + name + " stays loaded, because it is in use. Delete its qdiscs and run"
                    + " \"sudo rmmod " + name + "\", or reboot.");
            return;
        }
        log.accept("load " + name);
        HostProgram.Outcome outcome = RunningKernel.attempt("modprobe", name);
        if (outcome.status() != 0) {
            throw new KmodException("the modules are installed, but "
                    + (Signatures.areBlamedBy(outcome.output())
                            ? Signatures.rejection(module, delivery.certificate())
                            : name + " does not load: " + outcome.complaint() + "\n\"sudo dmesg\" tells more."));
        }
    }
}
