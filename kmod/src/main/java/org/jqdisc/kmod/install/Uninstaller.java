package org.jqdisc.kmod.install;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.Query;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.host.KernelModule;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.vm.HostProgram;

/**
 * Removes what {@link Installer} installed, and nothing else.
 *
 * @param log hears each step
 * @param notes hears of kinds that are not installed
 */
public record Uninstaller(Consumer<String> log, Consumer<String> notes) {
    public void describe(List<Algorithm> algorithms) {
        plan(algorithms).forEach(step -> log.accept(step.description()));
    }

    public void uninstall(List<Algorithm> algorithms) {
        RunningKernel.requireRoot("uninstall");
        plan(algorithms).forEach(step -> step.take(log));
    }

    /** All unloading comes first: it is what may still be refused, if a qdisc appears meanwhile. */
    private List<Step> plan(List<Algorithm> algorithms) {
        List<Step> unloading = new ArrayList<>();
        List<Step> removing = new ArrayList<>();
        for (Algorithm algorithm : algorithms) {
            KindSpec kind = algorithm.kind();
            Receipt receipt = Receipt.of(kind);
            if (receipt.isEmpty()) {
                continue;
            }
            var module = new KernelModule(kind);
            if (receipt.hasModule() && module.version() != null) {
                if (module.users() > 0) {
                    throw inUse(kind);
                }
                unloading.add(unload(module));
            }
            removing.addAll(Removal.of(receipt));
            removing.add(new Step("remove " + Receipt.file(kind), () -> Receipt.EMPTY.save(kind)));
        }
        if (removing.isEmpty()) {
            notes.accept("there is nothing to uninstall.");
        }
        unloading.addAll(removing);
        return unloading;
    }

    private static Step unload(KernelModule module) {
        return new Step("unload " + module.name(), () -> {
            HostProgram.Outcome outcome = RunningKernel.attempt("rmmod", module.name());
            if (outcome.status() != 0) {
                throw new KmodException("cannot unload " + module.name() + ", so nothing was removed: "
                        + outcome.complaint() + "\nDelete its qdiscs, and try again.");
            }
        });
    }

    private static KmodException inUse(KindSpec kind) {
        List<String> devices = devicesWith(kind);
        String place = " on " + String.join(", ", devices);
        String remedy = "Delete those qdiscs first.";
        if (KernelFiles.read(Path.of("/proc/sys/net/core/default_qdisc")).equals(kind.name())) {
            place = " as the default qdisc";
            remedy = "Run \"sudo sysctl net.core.default_qdisc=fq_codel\", and replace the qdiscs that it made.";
        } else if (devices.isEmpty()) {
            place = " in another network namespace";
            remedy = "Delete those qdiscs first; \"sudo lsns -t net\" and \"ip netns\" list the namespaces.";
        }
        return new KmodException(kind + " is in use" + place + ", so nothing was removed.\n" + remedy);
    }

    private static List<String> devicesWith(KindSpec kind) {
        try (TrafficControl kernel = TrafficControl.open()) {
            return kernel.qdiscs(Query.all().withInvisible()).stream()
                    .filter(qdisc -> qdisc.kind().equals(kind))
                    .map(qdisc -> Printable.text(qdisc.device()))
                    .distinct()
                    .toList();
        } catch (TrafficControlException unknown) {
            return List.of();
        }
    }
}
