package org.jqdisc.kmod.install;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.host.KernelModule;
import org.jqdisc.internal.host.ModuleVersion;
import org.jqdisc.internal.host.Signatures;
import org.jqdisc.kmod.install.Receipt.Sort;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.tc.StockTc;
import org.jqdisc.vm.HostProgram;

/**
 * How one of our kinds stands on this machine.
 *
 * @param installed who provides the running kernel's module
 * @param loaded the loaded module's version and use
 * @param tc how tc knows the kind
 * @param problem what is amiss, with the remedy
 */
public record KindStatus(String kind, String installed, String loaded, String tc, Optional<String> problem) {
    public static final String NO = "no";

    public static List<KindStatus> of(List<Algorithm> algorithms) {
        Optional<StockTc> tc = StockTc.find();
        return algorithms.stream().map(algorithm -> of(algorithm, tc)).toList();
    }

    /** Whether the kernel has a module for it, or can find one. */
    public boolean isAvailable() {
        return !installed.equals(NO) || !loaded.equals(NO);
    }

    private static KindStatus of(Algorithm algorithm, Optional<StockTc> tc) {
        KindSpec kind = algorithm.kind();
        var module = new KernelModule(kind);
        Receipt receipt = Receipt.of(kind);
        String installed = installed(module, receipt);
        return new KindStatus(
                kind.name(),
                installed,
                loaded(module),
                tc.map(found -> inTc(found, kind)).orElse(NO),
                Signers.otherThanChosen(module, receipt)
                        .or(() -> installed.equals(NO) || installed.equals("kernel")
                                ? Optional.empty()
                                : Signers.untrusted(module))
                        .or(() -> Optional.ofNullable(module.outdated()))
                        .or(() -> problem(algorithm, receipt, installed)));
    }

    private static String installed(KernelModule module, Receipt receipt) {
        if (RunningKernel.hasItsOwn(module.kind())) {
            return "kernel";
        }
        if (HostProgram.lookUp("modprobe").isEmpty()
                || RunningKernel.attempt("modprobe", "--show-depends", module.name())
                                .status()
                        != 0) {
            return NO;
        }
        if (!receipt.hasModule()) {
            return "other";
        }
        return receipt.names(Sort.DKMS).isEmpty() ? "plain" : "dkms";
    }

    private static String loaded(KernelModule module) {
        if (!module.isLoaded()) {
            return NO;
        }
        ModuleVersion version = module.version();
        return (version == null ? "yes" : version.toString()) + (module.users() > 0 ? ", in use" : "");
    }

    private static String inTc(StockTc tc, KindSpec kind) {
        if (tc.knows(kind)) {
            return "built in";
        }
        return Files.exists(tc.plugin(kind)) ? "plug-in" : NO;
    }

    private static Optional<String> problem(Algorithm algorithm, Receipt receipt, String installed) {
        var module = new KernelModule(algorithm.kind());
        String name = module.name();
        String remedy = "; run \"sudo jqdisc kmod install " + algorithm
                + SigningFile.of(receipt).map(SigningFile::options).orElse("") + "\"";
        if (receipt.isEmpty()) {
            return Optional.empty();
        }
        if (installed.equals(NO)) {
            return Optional.of(name + " was installed, but the running kernel's tree does not have it" + remedy);
        }
        if (!receipt.names(Sort.SOURCE).equals(List.of(KindInstallation.fingerprint(algorithm)))) {
            return Optional.of(algorithm + " was installed by another version of jqdisc, or only in part" + remedy);
        }
        if (module.version() != null && !module.sourceVersion().equals(RunningKernel.moduleFact(name, "srcversion"))) {
            return Optional.of("the loaded " + name + " is not the installed one; delete its qdiscs, then run"
                    + " \"sudo rmmod " + name + "\"");
        }
        if (!module.isLoaded() && receipt.hasModule() && Signatures.areEnforced()) {
            return Optional.of(name + " is not loaded, and this kernel demands a signature by an enrolled key; \"sudo"
                    + " modprobe " + name + "\" shows whether it has one");
        }
        return Optional.empty();
    }
}
