package org.jqdisc.kmod.install;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.host.KernelModule;
import org.jqdisc.internal.host.Signatures;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.vm.HostProgram;

/** Notices an installed module whose signature will keep it from loading. Each finding comes with its remedy. */
final class Signers {
    private static final Path KEYS = Path.of("/proc/keys");

    private Signers() {}

    /** Looks at what DKMS has built for every kernel, so that the user hears of it before the next boot. */
    static Optional<String> otherThanChosen(KernelModule module, Receipt receipt) {
        Optional<SigningFile> chosen = SigningFile.of(receipt);
        Optional<BigInteger> serial = chosen.flatMap(SigningFile::serialNumber);
        if (serial.isEmpty()) {
            return Optional.empty();
        }
        for (String name : receipt.names(Receipt.Sort.DKMS)) {
            for (Map.Entry<String, Path> built :
                    Dkms.builds(name, module.name()).entrySet()) {
                if (!SigningKey.signed(built.getValue(), serial.get())) {
                    return Optional.of(module.name() + " for kernel " + built.getKey() + " is "
                            + signature(built.getValue()) + ", not by your key; "
                            + remedy(module, chosen.orElseThrow(), name, built.getKey()));
                }
            }
        }
        return Optional.empty();
    }

    /** Only root sees the kernel's keys, and then only their names, so a signer that passes may still be rejected. */
    static Optional<String> untrusted(KernelModule module) {
        if (!Signatures.areEnforced() || HostProgram.lookUp("modinfo").isEmpty()) {
            return Optional.empty();
        }
        String signer = RunningKernel.moduleFact(module.name(), "signer");
        List<String> trusted = KernelFiles.read(KEYS)
                .lines()
                .filter(key -> key.contains(" asymmetri"))
                .toList();
        boolean isUnknown = !trusted.isEmpty() && trusted.stream().noneMatch(key -> key.contains(signer + ": "));
        // A module that loaded under this demand has shown its signature to be good, unless it is tainted with E.
        boolean wasAccepted = module.isLoaded()
                && !KernelFiles.read(Path.of("/sys/module", module.name(), "taint"))
                        .contains("E");
        if (!signer.isEmpty() && (!isUnknown || wasAccepted)) {
            return Optional.empty();
        }
        return Optional.of(module.name() + " is " + signature(module.name())
                + ", so this kernel does not trust it; run \"sudo jqdisc kmod install " + module.kind()
                + " --key KEY --certificate CERT\" with an enrolled key, or to enrol one run "
                + Signatures.enrolment("CERT"));
    }

    /** Installing again also replaces a package of release 0.1.0, whose way of signing does not outlast an upgrade. */
    private static String remedy(KernelModule module, SigningFile chosen, String name, String release) {
        String install = "\"sudo jqdisc kmod install " + module.kind() + chosen.options() + '"';
        return release.equals(KernelFiles.release())
                ? "run " + install
                : "run \"sudo dkms unbuild " + name + " -k " + release + "\", " + install
                        + " and \"sudo dkms autoinstall -k " + release + '"';
    }

    private static String signature(Object module) {
        String signer = RunningKernel.moduleFact(module, "signer");
        return signer.isEmpty() ? "unsigned" : "signed by " + Printable.quote(signer);
    }
}
